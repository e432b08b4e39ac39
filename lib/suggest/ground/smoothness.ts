import type { Pixels } from '../../render/types';

/** Even a photo that is mostly out of focus stays under this share of smooth pixels. */
const SMOOTH_SHARE = 0.8;
/** Rounding, of 255. */
const SMOOTH_BEND = 2;
/** What banding and JPEG noise stay within. */
const NOISY_BEND = 15;
/** Too few pixels to show a subject. */
const MIN_SIDE = 16;

/** True of flat colours and gradients with few outlines between them, as in a logo or an icon. */
export const isDrawn = (pixels: Pixels): boolean => smoothShare(pixels, SMOOTH_BEND, 1) >= SMOOTH_SHARE;

/** True of a blank, a gradient or a very thin picture, where the models would give only false detections. */
export const isFeatureless = (pixels: Pixels): boolean =>
  Math.min(pixels.width, pixels.height) < MIN_SIDE || smoothShare(pixels, NOISY_BEND, 2) === 1;

/** The share of pixels that lie in line with those `reach` away, to within `bend`. All of a gradient's do. */
function smoothShare({ width, height, channels, data }: Pixels, bend: number, reach: number): number {
  const [across, down] = [reach * channels, reach * width * channels];
  const bends = (at: number, step: number) =>
    Math.abs(data[at - step]! - 2 * data[at]! + data[at + step]!) > bend;
  function isRough(start: number): boolean {
    for (let at = start; at < start + channels; at++) if (bends(at, across) || bends(at, down)) return true;
    return false;
  }

  let rough = 0;
  for (let y = reach; y < height - reach; y++) {
    for (let x = reach; x < width - reach; x++) {
      if (isRough((y * width + x) * channels)) rough++;
    }
  }
  return 1 - rough / (width * height);
}
