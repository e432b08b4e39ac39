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
  parameters.parsed(name, (text) => {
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
  parameters.parsed(name, (text) =>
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
  parameters.parsed(name, (text) => {
    if (parseColour(text)) return text;
    const channels = parseNumbers(text, 3) ?? parseNumbers(text, 4);
    const isValid = channels?.every((value) => Number.isInteger(value) && value >= 0 && value <= 255);
    return channels && isValid ? Buffer.from(channels).toString('hex') : undefined;
  });

/** PNG, if the URL's `format` is a lossless one that CropUp does not write. */
export function webFormat(parameters: OldParameters): string | undefined {
  return /^(bmp|ico)$/i.test(parameters.text('format') ?? '') ? 'png' : undefined;
}

/** The old servers kept a file's format, so their margins were clear where that format allows it. */
const marginColour = (path: string): string | undefined =>
  /\.(png|gif|webp|avif|svg)$/i.test(path) ? 'transparent' : undefined;

/** CropUp has one colour for both the margins and what is `behind` the picture's clear parts, which `name` gives. */
export function backgroundOf(
  parameters: OldParameters,
  path: string,
  hasMargins: boolean,
  { behind, around, name }: { behind?: string; around?: string; name: string },
): string | undefined {
  if (!hasMargins) return behind;
  if (behind && around && behind !== around) parameters.ignore(name);
  return around ?? behind ?? parameters.colourText('background') ?? marginColour(path);
}

export const readDpi = (parameters: OldParameters): number | undefined =>
  parameters.integer('dpi', 1, 10_000);
