import type { Size } from '../../crop';
import { centreOf } from '../../crop/rect';
import { backdrop, element } from '../../render/artwork/markup';
import { layOutText } from '../../render/lettering/layOutText';
import { WHITE, cssColour, isLight, type Colour } from '../../support/colour';
import type { Font } from '../../support/fonts';
import type { PictureGenerator } from './types';

interface Placeholder extends Size {
  background: Colour;
  colour: Colour;
  text: string;
  font: Font;
  size?: number;
}

const DEFAULT_SIDE = 300;
const PALE: Colour = { r: 221, g: 221, b: 221, alpha: 1 };
const DARK: Colour = { r: 51, g: 51, b: 51, alpha: 1 };
/** Of the width and the height. */
const TEXT_ROOM = 0.85;

/** A plain box with a label, which is its size unless another is given. One side alone makes a square. */
export const placeholder: PictureGenerator<Placeholder> = {
  plan({ parameters, font }) {
    // The server's own limit is checked with the dpr, and gives output_too_large as it does for a crop.
    const side = (name: string) => parameters.integer(name, 1, 100_000);
    const width = side('width') ?? side('height') ?? DEFAULT_SIDE;
    const height = side('height') ?? width;
    const background = parameters.colour('background') ?? PALE;
    return {
      width,
      height,
      background,
      colour: parameters.colour('color') ?? (isLight(background) ? DARK : WHITE),
      text: parameters.wording('text', 200) ?? `${width} × ${height}`,
      font: font(parameters.text('font')),
      size: parameters.number('size', 4, 1000),
    };
  },

  async draw({ width, height, background, colour, text, font, size }) {
    const room = { width: width * TEXT_ROOM, height: height * TEXT_ROOM };
    // Letters of this size would cover about half of the box, if they were square.
    const bySpace = Math.sqrt((width * height) / 2 / Math.max(1, text.length));
    const style = { font, size: size ?? Math.min(width / 9, height / 3, bySpace), width: room.width };
    const { path, ink } = await layOutText(text, { ...style, align: 'center' });
    const scale = Math.min(1, room.width / ink.width, room.height / ink.height);
    const { x, y } = centreOf(ink);
    const transform = `translate(${width / 2} ${height / 2}) scale(${scale}) translate(${-x} ${-y})`;
    return {
      width,
      height,
      svg: backdrop(background) + element('path', { d: path, fill: cssColour(colour), transform }),
    };
  },
};
