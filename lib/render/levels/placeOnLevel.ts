import type { Rect, Size } from '../../crop';
import { roundSize, scaleSize } from '../../crop/rect';

const SMALLEST_SIDE = 128;
const LARGEST_RASTER = { side: 16_384, pixels: 36e6 };

/** Level n is the picture at 1/2ⁿ of its size. A drawing also has levels below 0, which are larger. */
export const levelSize = (source: Size, level: number): Size => roundSize(scaleSize(source, 2 ** -level));

export const smallestLevel = ({ width, height }: Size): number =>
  Math.max(0, Math.floor(Math.log2(Math.max(width, height) / SMALLEST_SIDE)));

export function largestVectorLevel({ width, height }: Size): number {
  const growth = Math.min(
    LARGEST_RASTER.side / Math.max(width, height),
    Math.sqrt(LARGEST_RASTER.pixels / width / height),
  );
  return growth < 2 ? 0 : -Math.floor(Math.log2(growth));
}

/** How to get a window from a level: cut `region` out, resize it to `scaled`, and keep `kept` of that. */
export interface Placement {
  level: number;
  region: Rect;
  scaled: Size;
  kept: Rect;
}

/** In output pixels. */
const MAX_MARGIN = 24;
const CLOSE_ENOUGH = 0.03;
const WORST_SHIFT = 0.15;

/** Picks the smallest level that has enough pixels, and on which the window can be placed accurately. */
export function placeOnLevel(source: Size, window: Rect, output: Size, largestLevel = 0): Placement {
  for (let level = smallestLevel(source); ; level--) {
    const size = levelSize(source, level);
    const across = placeAxis(window.x, window.width, output.width, source.width, size.width);
    const down = placeAxis(window.y, window.height, output.height, source.height, size.height);
    if (level > largestLevel && !(across.isGood && down.isGood)) continue;
    return {
      level,
      region: { x: across.start, y: down.start, width: across.length, height: down.length },
      scaled: { width: across.scaled, height: down.scaled },
      kept: { x: across.margin, y: down.margin, ...output },
    };
  }
}

/**
 * A window's edges fall between a level's pixels, and sharp cuts only whole ones. Rounding would shift the
 * crop by up to half a pixel. So each edge moves outwards by the number of output pixels that lands it nearest
 * to a whole level pixel, and that margin is dropped again after the resize.
 */
function placeAxis(windowStart: number, windowLength: number, output: number, source: number, level: number) {
  const scale = level / source;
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
  for (let margin = 0; margin <= MAX_MARGIN && best.shift > CLOSE_ENOUGH; margin++) {
    const exact = edge + margin * step;
    const at = Math.round(exact);
    if (at < 0 || at > limit) break;
    const shift = Math.abs((at - exact) / step);
    if (shift < best.shift) best = { at, margin, shift };
  }
  return best;
}
