import { clamp, roundSize, scaleSize } from '../../crop/rect';
import { WHITE } from '../../support/colour';
import { MOST_SHARPENING } from '../../urls/effects/table';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import type { Pixels } from '../types';
import { eachRow } from './painting';
import type { Effect } from './types';

const SMALLEST_SIGMA = 0.3;
/** A blur's cost grows with its width. A wider one is computed on a smaller copy, which looks the same. */
const WIDEST_SIGMA = 6;

const gaussian = (frame: Pixels, sigma: number) =>
  fromPixels(frame).blur({ sigma, minAmplitude: 0.02, precision: 'float' });

/** A Gaussian blur. The value is its standard deviation. */
export const blur: Effect<'blur'> = {
  plan: (sigma, { dpr }) => ({ settings: Math.max(SMALLEST_SIGMA, sigma * dpr) }),
  painter: (sigma) => async (frame) => {
    if (sigma <= WIDEST_SIGMA) return gaussian(frame, sigma);
    const small = await toPixels(
      resizeTo(fromPixels(frame), roundSize(scaleSize(frame, WIDEST_SIGMA / sigma))),
    );
    return resizeTo(fromPixels(await toPixels(gaussian(small, WIDEST_SIGMA))), frame);
  },
};

/** An unsharp mask. The value is its standard deviation. */
export const sharpen: Effect<'sharpen'> = {
  plan: (sigma, { dpr }) => ({ settings: clamp(sigma * dpr, 0.01, MOST_SHARPENING) }),
  painter: (sigma) => (frame) => fromPixels(frame).sharpen({ sigma }),
};

/** White where the lightness changes and black where it does not: the size of the Sobel gradient. */
export const edges: Effect<'edges'> = {
  painter: () => async (frame) => {
    const { data, width, channels } = frame;
    const grey = await fromPixels(frame).flatten({ background: WHITE }).greyscale().raw().toBuffer();
    const light = (row: number, x: number) => grey[row + x] ?? 0;
    return eachRow(frame, (start, _end, y) => {
      const [above, here, below] = [
        Math.max(y - 1, 0) * width,
        y * width,
        Math.min(y + 1, frame.height - 1) * width,
      ];
      const column = (x: number) => light(above, x) + 2 * light(here, x) + light(below, x);
      const fall = (x: number) => light(below, x) - light(above, x);
      for (let x = 0, at = start; x < width; x++, at += channels) {
        const left = Math.max(x - 1, 0);
        const right = Math.min(x + 1, width - 1);
        const across = column(right) - column(left);
        const down = fall(left) + 2 * fall(x) + fall(right);
        data[at] = data[at + 1] = data[at + 2] = Math.min(255, Math.sqrt(across * across + down * down));
      }
    });
  },
};
