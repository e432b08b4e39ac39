import type { Point } from '../../crop';
import { WHOLE, moveInside } from '../../crop/rect';
import { parseColour } from '../../support/colour';
import { asShare, type Region } from '../OldSizing';
import type { OldParameters } from './OldParameters';

/** Exactly `count` numbers between commas. .NET writes a tiny one as `1E-16`. */
export function parseNumbers(text: string, count: number): number[] | undefined {
  const values = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  return values.length === count && values.every((value) => Math.abs(value) < 1e9) ? values : undefined;
}

/** Two fractions. A point beyond the picture counts as on its edge, as it did on the old servers. */
export const readPoint = (parameters: OldParameters, name: string, order: 'x,y' | 'y,x'): Point | undefined =>
  parameters.read(name, `${order} as fractions from 0 to 1`, (text) => {
    const [first, second] = parseNumbers(text, 2) ?? [];
    if (first === undefined || second === undefined) return undefined;
    return moveInside(order === 'x,y' ? { x: first, y: second } : { x: second, y: first }, WHOLE);
  });

/** The place that words such as `top` and `bottomleft` name. */
export const pointNamed = (words: string): Point => ({
  x: words.includes('left') ? 0 : words.includes('right') ? 1 : 0.5,
  y: words.includes('top') ? 0 : words.includes('bottom') ? 1 : 0.5,
});

export const readAnchor = (parameters: OldParameters, name: string): Point | undefined =>
  parameters.read(name, 'a side, a corner or the centre, such as top, bottomleft or center', (text) =>
    /^(?=.)(top|middle|bottom)?(left|center|right)?$/i.test(text)
      ? pointNamed(text.toLowerCase())
      : undefined,
  );

/** From the share that is cut off at the left, top, right and bottom. */
export const regionInset = ([left = 0, top = 0, right = 0, bottom = 0]: number[]): Region => ({
  left: asShare(left),
  top: asShare(top),
  right: asShare(1 - right),
  bottom: asShare(1 - bottom),
});

/** A native colour, or `r,g,b` and perhaps an alpha, each up to 255. */
export const readDotNetColour = (parameters: OldParameters, name: string): string | undefined =>
  parameters.read(name, 'a CSS colour name, hex such as 1e90ff, or r,g,b,a from 0 to 255', (text) => {
    if (parseColour(text)) return text;
    const channels = parseNumbers(text, 3) ?? parseNumbers(text, 4);
    const isValid = channels?.every((value) => Number.isInteger(value) && value >= 0 && value <= 255);
    return channels && isValid ? Buffer.from(channels).toString('hex') : undefined;
  });

/** The URL's `format`, with PNG for the lossless ones that CropUp does not write. */
export function webFormat(parameters: OldParameters): string | undefined {
  const asked = parameters.text('format');
  return asked && /^(bmp|ico)$/i.test(asked) ? 'png' : asked;
}

/** The old servers kept a file's format, so their margins were clear where that format allows it. */
export const marginColour = (path: string): string | undefined =>
  /\.(png|gif|webp|avif|svg)$/i.test(path) ? 'transparent' : undefined;
