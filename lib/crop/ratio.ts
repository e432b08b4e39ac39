import { isSameShape } from './rect';
import type { CropArgs, CropConfig, Picture, Size } from './types';

/** A shape, or the one that the picture or the alias has. */
export type Ratio = Size | 'own';

/** The widths of next/image, which a server with a size step allows beside a `ratio`. */
export const DEVICE_WIDTHS = [640, 750, 828, 1080, 1200, 1920, 2048, 3840];
export const RATIO_WIDTHS = [32, 48, 64, 96, 128, 256, 384, ...DEVICE_WIDTHS];

/** Under a size step no side of a ratio is more, and a quality is a multiple of the other. */
export const LONGEST_TERM = 50;
export const QUALITY_STEP = 5;

/** The nearest ratio that every server allows. Up to 50:1 it is off by 2% at most. */
export function simpleRatio({ width, height }: Size): string {
  const ratio = Math.max(width, height) / Math.min(width, height);
  let best = { long: LONGEST_TERM, short: 1, error: Infinity };
  for (let short = 1; Math.round(short * ratio) <= LONGEST_TERM; short++) {
    const long = Math.round(short * ratio);
    const error = Math.abs(long / short - ratio);
    if (error < best.error - 1e-9) best = { long, short, error };
  }
  return width < height ? `${best.short}:${best.long}` : `${best.long}:${best.short}`;
}

/** What a width and a ratio come to: the largest window of that shape, which is the same at every width. */
export function withRatio(picture: Picture, args: CropArgs, ratio: Ratio, config: CropConfig) {
  const isWhole = ratio === 'own' || (!args.alias && isSameShape(ratio, picture));
  return {
    args: isWhole ? args : { ...args, height: (args.width! * ratio.height) / ratio.width },
    // BestFit moves in closer only for a size below the reference.
    config: args.alias ? config : { ...config, referenceWidth: 0, referenceHeight: 0 },
  };
}
