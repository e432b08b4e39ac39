import type { Point, Rect } from '../../crop';
import { invalid } from '../../support/problems';

export const point = ([x, y]: [number, number]): Point => ({ x, y });

type Four = [number, number, number, number];

export const fromCorners = ([x, y, right, bottom]: Four): Rect => ({
  x,
  y,
  width: right - x,
  height: bottom - y,
});

/** Distances from the left, top, right and bottom edge, in fractions. */
export const fromInsets = ([left, top, right, bottom]: Four): Rect =>
  fromCorners([left, top, 1 - right, 1 - bottom]);

export const fromCentre = ([x, y, width, height]: Four): Rect => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

/** Fractions, taken for percentages or pixels, would put the focus in the top left corner. */
export function refuseFractions([x, y]: [number, number], names: string, expected: string): void {
  if (Math.max(x, y) > 1 || Math.max(x, y) === 0) return;
  throw invalid(`${names} are ${x} and ${y}, which look like fractions. Expected ${expected}.`);
}

/** The same for pixels, where 0 and 1 are as likely to be meant. */
export function refuseFractionsOfPixels(pair: [number, number] | undefined, names: string): void {
  if (pair && !pair.every(Number.isInteger)) refuseFractions(pair, names, 'pixels');
}
