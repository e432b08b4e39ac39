import type { Point, Rect } from '../crop';
import { pointAsRect, union } from '../crop/rect';

/** What a file says of its subject, in fractions of the picture. */
export interface Regions {
  /** Marked as the subject. */
  subjects: Rect[];
  faces: Rect[];
  /** Marked as showing a person, with no word on how much of them. */
  people: Rect[];
  /** Where the camera focused. */
  hint?: Point;
}

/** Moves a point, in fractions, from the stored pixels to the displayed ones. */
export function orientPoint({ x, y }: Point, orientation: number): Point {
  const [across, down] = orientation >= 5 ? [y, x] : [x, y];
  return {
    x: [2, 3, 6, 7].includes(orientation) ? 1 - across : across,
    y: [3, 4, 7, 8].includes(orientation) ? 1 - down : down,
  };
}

export function orientRect(rect: Rect, orientation: number): Rect {
  const start = orientPoint(rect, orientation);
  const end = orientPoint({ x: rect.x + rect.width, y: rect.y + rect.height }, orientation);
  return union(pointAsRect(start), pointAsRect(end));
}
