import type { Point, Rect, Size } from './types';

export const CENTRE: Point = { x: 0.5, y: 0.5 };
export const WHOLE: Rect = { x: 0, y: 0, width: 1, height: 1 };

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export const centreOf = (rect: Rect): Point => ({
  x: rect.x + rect.width / 2,
  y: rect.y + rect.height / 2,
});

export const moveInside = (point: Point, rect: Rect): Point => ({
  x: clamp(point.x, rect.x, rect.x + rect.width),
  y: clamp(point.y, rect.y, rect.y + rect.height),
});

export const wholeOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });

/** With no other fields, and these always in one order. */
export const plainRect = ({ x, y, width, height }: Rect): Rect => ({ x, y, width, height });

export const pointAsRect = ({ x, y }: Point): Rect => ({ x, y, width: 0, height: 0 });

export const toPixels = (rect: Rect, size: Size): Rect => ({
  x: rect.x * size.width,
  y: rect.y * size.height,
  width: rect.width * size.width,
  height: rect.height * size.height,
});

export const toFractions = (rect: Rect, size: Size): Rect =>
  toPixels(rect, { width: 1 / size.width, height: 1 / size.height });

export const contains = (outer: Rect, inner: Rect, slack = 0): boolean =>
  inner.x >= outer.x - slack &&
  inner.y >= outer.y - slack &&
  inner.x + inner.width <= outer.x + outer.width + slack &&
  inner.y + inner.height <= outer.y + outer.height + slack;

/** With some slack, because callers often round the focus and the area separately. */
export const holdsFocus = (area: Rect, focus: Point): boolean => contains(area, pointAsRect(focus), 0.005);

export const overlaps = (a: Rect, b: Rect, slack = 0): boolean =>
  a.x < b.x + b.width - slack &&
  b.x < a.x + a.width - slack &&
  a.y < b.y + b.height - slack &&
  b.y < a.y + a.height - slack;

export function union(a: Rect, b: Rect): Rect {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The box around at least one rectangle. */
export const boundsOf = (rects: readonly Rect[]): Rect => rects.reduce(union, rects[0]!);

/** The part of `rect` inside `bounds`; it has no size where the two do not meet. */
export function intersection(rect: Rect, bounds: Rect): Rect {
  const start = moveInside(rect, bounds);
  const end = moveInside({ x: rect.x + rect.width, y: rect.y + rect.height }, bounds);
  return { ...start, width: end.x - start.x, height: end.y - start.y };
}

export const pixelsOf = ({ width, height }: Size): number => width * height;

/** Scaling rounds each side to a whole pixel, so a copy's shape may be a little off. */
export const isSameShape = (a: Size, b: Size): boolean =>
  Math.abs((a.width * b.height) / (a.height * b.width) - 1) <= 0.01;

export const scaleSize = (size: Size, factor: number): Size => ({
  width: size.width * factor,
  height: size.height * factor,
});

export const roundSize = (size: Size): Size => ({
  width: Math.max(1, Math.round(size.width)),
  height: Math.max(1, Math.round(size.height)),
});

/** Rounds the size rather than the far edges, so that a square stays a square. */
export function roundWindow(window: Rect, picture: Size): Rect {
  const { width, height } = roundSize(window);
  return {
    x: clamp(Math.round(window.x), 0, picture.width - width),
    y: clamp(Math.round(window.y), 0, picture.height - height),
    width,
    height,
  };
}
