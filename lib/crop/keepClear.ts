import type { PixelMarks } from './bestFit';
import { clamp, pointAsRect } from './rect';
import type { Rect } from './types';

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;
const EPSILON = 1e-6;

/** A limit on where the window starts along one axis: `at - share × the window's length`. */
type Bound = [at: number, share: number];

/**
 * Moves a window, and widens it where that helps, until the area (or failing that the focus) lies outside
 * `zone`. It never cuts an area that the window held. If neither can be cleared, the window stays.
 */
export function keepClear(window: Rect, marks: PixelMarks, zone: Rect): Rect {
  const change = (moved: Rect) =>
    Math.hypot(moved.x - window.x, moved.y - window.y) +
    Math.hypot(
      moved.x + moved.width - window.x - window.width,
      moved.y + moved.height - window.y - window.height,
    );

  for (const target of [marks.area, pointAsRect(marks.focus)]) {
    const [nearest] = AXES.flatMap(([axis, side]) => [
      solve(window, marks, target, axis, 0, zone[axis]),
      solve(window, marks, target, axis, zone[axis] + zone[side], 1),
    ])
      .filter((moved) => moved !== undefined)
      .sort((a, b) => change(a) - change(b));
    if (nearest) return nearest;
  }
  return window;
}

/** The least changed window that shows `target` between the fractions `from` and `to` along `freeAxis`. */
function solve(window: Rect, marks: PixelMarks, target: Rect, freeAxis: 'x' | 'y', from: number, to: number) {
  if (to - from < EPSILON) return undefined;
  let leastGrowth = 1;
  let mostGrowth = Infinity;

  const bounds = AXES.map(([axis, side]) => {
    const held = window[side] >= marks.area[side] - EPSILON ? marks.area : pointAsRect(marks.focus);
    const lower: Bound[] = [
      [0, 0],
      [held[axis] + held[side], 1],
    ];
    const upper: Bound[] = [
      [marks.size[side], 1],
      [held[axis], 0],
    ];
    if (axis === freeAxis) {
      // A pixel of room towards the zone keeps the target clear once the window is rounded.
      lower.push([target[axis] + target[side] + (to < 1 ? 1 : 0), to]);
      upper.push([target[axis] - (from > 0 ? 1 : 0), from]);
    }
    // Every lower bound must stay under every upper one, and each such pair limits the growth.
    for (const [lowAt, lowShare] of lower) {
      for (const [highAt, highShare] of upper) {
        const slope = (lowShare - highShare) * window[side];
        if (slope > 0) leastGrowth = Math.max(leastGrowth, (lowAt - highAt) / slope);
        else if (slope < 0) mostGrowth = Math.min(mostGrowth, (lowAt - highAt) / slope);
        else if (lowAt > highAt + EPSILON) mostGrowth = 0;
      }
    }
    return { axis, side, lower, upper };
  });
  if (leastGrowth > mostGrowth + EPSILON * EPSILON) return undefined;

  const moved = { ...window };
  for (const { axis, side, lower, upper } of bounds) {
    moved[side] = window[side] * leastGrowth;
    const starts = (list: Bound[]) => list.map(([at, share]) => at - share * moved[side]);
    const centred = window[axis] - (moved[side] - window[side]) / 2;
    moved[axis] = clamp(centred, Math.max(...starts(lower)), Math.min(...starts(upper)));
  }
  return moved;
}
