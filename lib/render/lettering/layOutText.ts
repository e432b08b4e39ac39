import type { FontName, Rect, Size } from '../../crop';
import { findFont, type SiteFont } from '../../support/fonts';
import { Outline } from './Outline';
import { wrapLines } from './wrapLines';

export const ALIGNMENTS = ['left', 'center', 'right'] as const;

export interface TextStyle {
  /** A built-in font's name, or what a generator's `font` gives. */
  font?: FontName | SiteFont;
  /** In pixels. */
  size: number;
  /** Wrap to this width. Without it, the block is as wide as its longest line. */
  width?: number;
  /** Default: the side on which each paragraph starts. */
  align?: (typeof ALIGNMENTS)[number];
  /** In multiples of `size`. */
  lineHeight?: number;
}

/** A block of text whose top left corner is at 0, 0. */
export interface Lettering extends Size {
  /** The letters as SVG path data. It holds only commands and numbers, whatever the text was. */
  path: string;
  /** The box around the letters. Accents and italics may reach outside the block. */
  ink: Rect;
}

/** How far the baseline lies below the middle of a line, in ems. It centres the capitals. */
const BASELINE = 0.36;

export async function layOutText(text: string, style: TextStyle): Promise<Lettering> {
  // Loaded on first use, so that a server that draws no text never pays for the shaper.
  const { directionOf, openFont, shapeLine, widthOf } = await import('./shapeLine');
  const { font: given = 'sans', size, lineHeight = 1.2 } = style;
  const font = await openFont(typeof given === 'string' ? findFont(given) : given);

  const lines = paragraphsOf(text).flatMap((paragraph) => {
    const direction = directionOf(paragraph);
    const widths = new Map<string, number>();
    const measure = (part: string) => {
      const width = widths.get(part) ?? widthOf(shapeLine(part, font, direction)) * size;
      widths.set(part, width);
      return width;
    };
    return (style.width ? wrapLines(paragraph, style.width, measure) : [paragraph]).map((line) => {
      const glyphs = shapeLine(line, font, direction);
      return {
        glyphs,
        width: widthOf(glyphs) * size,
        align: style.align ?? (direction === 'rtl' ? 'right' : 'left'),
      };
    });
  });

  const width = style.width ?? Math.max(...lines.map((line) => line.width));
  const outline = new Outline(size);
  for (const [index, line] of lines.entries()) {
    const left = ((width - line.width) * ALIGNMENTS.indexOf(line.align)) / 2;
    await outline.addLine(line.glyphs, left, ((index + 0.5) * lineHeight + BASELINE) * size);
  }
  return { path: outline.path, ink: outline.ink, width, height: lines.length * lineHeight * size };
}

const paragraphsOf = (text: string) =>
  text
    .normalize()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((paragraph) => paragraph.replace(/\p{Cc}/gu, ' ').replace(/\p{Cs}/gu, '\ufffd'));
