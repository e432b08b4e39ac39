import type { Size } from '../../crop';
import { clamp, pixelsOf } from '../../crop/rect';
import { TEXTURES, type Texture } from './texture';

export type Weights = Texture & { base: number };

/** For a SSIMULACRA 2 score of 75. `npm run bench:fit` prints them, and they hold for one encoder and effort. */
const WEIGHTS: Weights = {
  base: 67.68,
  grainShare: 3.62,
  grain: 7.55,
  contrast: -7.73,
  darkColour: 1.99,
  flat: -17.43,
  smooth: 9.89,
};

/** Lower would blur small text and thin lines, which a mean over the whole picture overlooks. */
const RANGE = [48, 68] as const;

/** How far AVIF's quality has to move to keep up with WebP's, from 80. */
const SHIFTS = [
  [1, -44],
  [20, -28],
  [50, -14],
  [80, 0],
  [90, 12],
  [100, 34],
] as const;

/** The AVIF quality at which a picture of this texture looks as a usual photo does as a WebP of `webpQuality`. */
export function avifQuality(texture: Texture, webpQuality: number, weights = WEIGHTS): number {
  const fitted = TEXTURES.reduce((sum, name) => sum + weights[name] * texture[name], weights.base);
  return clamp(Math.round(clamp(fitted, ...RANGE) + shiftFor(webpQuality)), 1, 100);
}

function shiftFor(quality: number): number {
  const next = Math.max(
    1,
    SHIFTS.findIndex(([at]) => at >= quality),
  );
  const [[from, low], [to, high]] = [SHIFTS[next - 1]!, SHIFTS[next]!];
  return low + ((quality - from) * (high - low)) / (to - from);
}

/** A crop has lost a little to the level that it is cut from, and a large one more, since its level is coarser. */
export const levelAllowance = (size: Size): number =>
  1 + clamp(Math.round(Math.log2(pixelsOf(size) / 430_000)), 0, 3);
