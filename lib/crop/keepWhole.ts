import type { PixelMarks } from './bestFit';
import { keepClear } from './keepClear';
import { clamp, contains } from './rect';
import type { Fill, Point, Rect } from './types';

/** How wide the blur of a fill is: its standard deviation, as a share of the output’s longer side. */
export const BLUR_SHARE = 0.04;

/** For a picture whose editor has chosen none. */
export const defaultFill = (hasAlpha?: boolean): Fill => (hasAlpha ? 'transparent' : 'blur');

/** Tolerance for floating-point error in sums of fractions. */
export const FLOAT_NOISE = 1e-6;

/** `fitted` if it holds the whole area. Else the smallest window that does, which may reach beyond the picture. */
export function holdingArea(fitted: Rect, marks: PixelMarks, ratio: number, zone?: Rect): Rect {
  const { size, area } = marks;
  if (contains(fitted, area, FLOAT_NOISE)) return fitted;
  const width = Math.max(area.width, area.height * ratio);
  const height = width / ratio;
  // Centred on the area, then slid until it spans the picture, or lies inside it.
  const place = (start: number, spare: number, over: number) =>
    clamp(start - spare / 2, Math.min(0, -over), Math.max(0, -over));
  const over = { x: width - size.width, y: height - size.height };
  const window = {
    x: place(area.x, width - area.width, over.x),
    y: place(area.y, height - area.height, over.y),
    width,
    height,
  };
  if (!zone) return window;

  // To avoid a keep-clear zone, the window may move past either edge of the picture by the width of the fill.
  const margin = { x: Math.max(0, over.x), y: Math.max(0, over.y) };
  const shift = <T extends Point>(place: T, sign = 1): T => ({
    ...place,
    x: place.x + sign * margin.x,
    y: place.y + sign * margin.y,
  });
  const widened = { width: size.width + 2 * margin.x, height: size.height + 2 * margin.y };
  return shift(
    keepClear(shift(window), { size: widened, focus: shift(marks.focus), area: shift(area) }, zone),
    -1,
  );
}
