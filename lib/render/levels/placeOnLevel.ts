import type { Rect, Size } from '../../crop';
import { levelSize } from './levelSizes';

/** How to get a window from a level: cut `region` out, resize it to `scaled`, and keep `kept` of that. */
export interface Placement {
  level: number;
  region: Rect;
  scaled: Size;
  kept: Rect;
}

/** In output pixels. A wide margin is still far cheaper than a larger level, so it is the second choice. */
const USUAL_MARGIN = 24;
const WIDEST_MARGIN = 128;
const CLOSE_ENOUGH = 0.03;
const WORST_SHIFT = 0.15;

/** Picks the smallest of `levels` that has enough pixels, and on which the window can be placed accurately. */
export function placeOnLevel(original: Size, window: Rect, output: Size, levels: number[]): Placement {
  const largest = Math.min(...levels);
  for (const level of levels.toSorted((a, b) => b - a)) {
    const size = levelSize(original, level);
    const across = placeAxis(window.x, window.width, output.width, original.width, size.width);
    const down = placeAxis(window.y, window.height, output.height, original.height, size.height);
    if (level > largest && !(across.isGood && down.isGood)) continue;
    return {
      level,
      region: { x: across.start, y: down.start, width: across.length, height: down.length },
      scaled: { width: across.scaled, height: down.scaled },
      kept: { x: across.margin, y: down.margin, ...output },
    };
  }
  throw new Error('There are no levels.');
}

/**
 * A window's edges fall between a level's pixels, and sharp cuts only whole ones. Rounding would shift the
 * crop by up to half a pixel. So each edge moves outwards by the number of output pixels that lands it nearest
 * to a whole level pixel, and that margin is dropped again after the resize.
 */
function placeAxis(
  windowStart: number,
  windowLength: number,
  output: number,
  original: number,
  level: number,
) {
  const scale = level / original;
  const step = (windowLength * scale) / output;
  const near = findEdge(windowStart * scale, -step, level);
  const far = findEdge((windowStart + windowLength) * scale, step, level);
  return {
    // A sliver of a drawing can be thinner than one pixel of its largest level.
    start: Math.min(near.at, level - 1),
    length: Math.max(1, far.at - near.at),
    scaled: near.margin + output + far.margin,
    margin: near.margin,
    // A level's own size is rounded, so it may fall short of an output of that size by a hair.
    isGood: step > 0.999 && far.at > near.at && Math.max(near.shift, far.shift) <= WORST_SHIFT,
  };
}

function findEdge(edge: number, step: number, limit: number) {
  let best = { at: Math.round(edge), margin: 0, shift: Infinity };
  for (let margin = 0; margin <= WIDEST_MARGIN; margin++) {
    if (best.shift <= (margin > USUAL_MARGIN ? WORST_SHIFT : CLOSE_ENOUGH)) break;
    const exact = edge + margin * step;
    const at = Math.round(exact);
    if (at < 0 || at > limit) break;
    const shift = Math.abs((at - exact) / step);
    if (shift < best.shift) best = { at, margin, shift };
  }
  return best;
}
