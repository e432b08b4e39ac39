import { union } from '../../crop/rect';
import { backdrop, element } from '../../render/artwork/markup';
import { ALIGNMENTS, layOutText, type TextStyle } from '../../render/lettering/layOutText';
import { BLACK, cssColour, type Colour } from '../../support/colour';
import type { PictureGenerator } from './types';

interface Heading {
  text: string;
  style: Omit<TextStyle, 'width'>;
  /** Of the picture, padding included. */
  width?: number;
  padding: number;
  colour: Colour;
  background?: Colour;
}

/** A heading as a picture: just large enough for the text, or wrapped to a width. */
export const text: PictureGenerator<Heading> = {
  plan({ parameters, refuse, font }) {
    const width = parameters.integer('width', 1, 100_000);
    const padding = parameters.integer('padding', 0, 1000) ?? 0;
    if (width && width <= 2 * padding)
      refuse(`A padding of ${padding} leaves no room in a width of ${width}.`);
    return {
      text: parameters.wording('text', 1000) || refuse('text is missing. Expected the words to draw.'),
      style: {
        font: font(parameters.text('font')),
        size: parameters.number('size', 4, 1000) ?? 32,
        align: parameters.choice('align', ALIGNMENTS),
        lineHeight: parameters.number('lineHeight', 0.5, 4) ?? 1.2,
      },
      width,
      padding,
      colour: parameters.colour('color') ?? BLACK,
      background: parameters.colour('background'),
    };
  },

  async draw({ text, style, width, padding, colour, background }) {
    const block = await layOutText(text, { ...style, width: width && width - 2 * padding });
    const box = union({ x: 0, y: 0, width: block.width, height: block.height }, block.ink);
    // Ink that reaches outside a given width is drawn a little narrower, and never cut off.
    const squeeze = width ? block.width / box.width : 1;
    const transform = `translate(${padding} ${padding}) scale(${squeeze} 1) translate(${-box.x} ${-box.y})`;
    return {
      width: width ?? Math.max(1, Math.ceil(box.width)) + 2 * padding,
      height: Math.ceil(box.height) + 2 * padding,
      svg: backdrop(background) + element('path', { d: block.path, fill: cssColour(colour), transform }),
    };
  },
};
