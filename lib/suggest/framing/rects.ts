import type { Point, Rect, Size } from '../../crop';
import { WHOLE, intersection, toPixels } from '../../crop/rect';

export const areaOf = (rect: Rect): number => rect.width * rect.height;

/** How much of `rect` lies in `outer`, from 0 to 1. It builds no rectangle, because the search calls it so often. */
export function shareInside(rect: Rect, outer: Rect): number {
  const width = Math.min(rect.x + rect.width, outer.x + outer.width) - Math.max(rect.x, outer.x);
  const height = Math.min(rect.y + rect.height, outer.y + outer.height) - Math.max(rect.y, outer.y);
  return width > 0 && height > 0 ? (width * height) / areaOf(rect) : 0;
}

/** What two rectangles have in common, as a share of what they cover together. */
export function overlapOf(a: Rect, b: Rect): number {
  const common = shareInside(a, b) * areaOf(a);
  return common / (areaOf(a) + areaOf(b) - common);
}

/** Cuts boxes off at the edges, and drops those with nothing left. */
export const insidePicture = <Box extends Rect>(boxes: Box[]): Box[] =>
  boxes.map((box) => ({ ...box, ...intersection(box, WHOLE) })).filter((box) => areaOf(box) > 0);

/** In multiples of a rectangle's own sides. */
export interface Margins {
  above: number;
  below: number;
  beside: number;
}

/** Grows a rectangle, as far as the picture goes. */
export const withMargins = ({ x, y, width, height }: Rect, { above, below, beside }: Margins): Rect =>
  intersection(
    {
      x: x - beside * width,
      y: y - above * height,
      width: width * (1 + 2 * beside),
      height: height * (1 + above + below),
    },
    WHOLE,
  );

/** Of the longer side. */
const ROOM = 0.06;

/** Adds the same room on every side. */
export function withRoom(rect: Rect, size: Size): Rect {
  const { width, height } = toPixels(rect, size);
  const room = ROOM * Math.max(width, height);
  return withMargins(rect, { above: room / height, below: room / height, beside: room / width });
}

export const sum = <T>(items: readonly T[], value: (item: T, index: number) => number): number =>
  items.reduce((total, item, index) => total + value(item, index), 0);

/** The first of at least one item with the highest value. */
export function largest<T>(items: readonly T[], value: (item: T) => number): T {
  const values = items.map(value);
  return items[values.reduce((best, each, index) => (each > values[best]! ? index : best), 0)]!;
}

export function weightedMean(points: readonly Point[], weights: readonly number[]): Point {
  const total = sum(weights, (weight) => weight);
  return {
    x: sum(points, (point, index) => point.x * weights[index]!) / total,
    y: sum(points, (point, index) => point.y * weights[index]!) / total,
  };
}
