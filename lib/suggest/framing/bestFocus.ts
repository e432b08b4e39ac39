import type { Point, Rect, Size } from '../../crop';
import { pixelMarksOf, windowAround } from '../../crop/bestFit';
import { WHOLE, moveInside, toFractions } from '../../crop/rect';
import { largest } from './rects';

const BANNER = 620 / 140;
/** A story, a square and the default banner: the shapes in between lose less than these. */
const RATIOS = [9 / 16, 1, BANNER];
const STEPS = 100;

/** How much of a picture's height a banner shows. */
export const bannerHeight = ({ width, height }: Size): number => Math.min(1, width / BANNER / height);

interface Search {
  size: Size;
  area: Rect | null;
  /** The focus that is preferred among equal scores. */
  start: Point;
  within: Rect;
  merit(windows: Rect[], focus: Point): number;
}

/** Tries focus points against the real crop geometry. */
export function bestFocus({ size, area, start, within, merit }: Search): Point {
  function meritOf(focus: Point): number {
    const marks = pixelMarksOf({ width: size.width, height: size.height, focus, area });
    const windows = RATIOS.map((ratio) => toFractions(windowAround(marks, ratio, Infinity), size));
    return merit(windows, focus);
  }

  // The largest window of a shape slides along one axis only, so the axes can be searched separately.
  const x = largest([start.x, ...steps(within.x, within.width)], (x) => meritOf({ x, y: start.y }));
  const y = largest([start.y, ...steps(within.y, within.height)], (y) => meritOf({ x, y }));
  return moveInside({ x, y }, area ?? WHOLE);
}

const steps = (start: number, length: number) =>
  Array.from({ length: STEPS + 1 }, (_, step) => start + (length * step) / STEPS);
