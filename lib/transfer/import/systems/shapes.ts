import type { Point, Rect } from '../../../crop';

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
