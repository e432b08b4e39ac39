import { exactCrop } from './computeCrop';
import { intersection, roundSize, scaleSize, union, wholeOf } from './rect';
import type { CropArgs, CropConfig, Picture, Rect, Size } from './types';

/** The part of a picture that a browser needs to crop it for every box of one step. */
export interface StepPart {
  /** In whole pixels of the original. */
  window: Rect;
  /** Output pixels to one pixel of the original: enough for the step's largest box. */
  scale: number;
  output: Size;
}

/** For the boxes that are no larger than `args`, and smaller by less than `step`. */
export function stepPart(
  picture: Picture,
  args: CropArgs & Size,
  step: Size,
  config: CropConfig,
  dpr = 1,
): StepPart {
  const cropFor = (box?: Partial<Size>) => exactCrop(picture, { ...args, ...box, mode: 'fit' }, config, dpr);
  const { scale } = cropFor();
  // On each axis a longer window holds a shorter one, so the flattest and the narrowest box span all others.
  const { x, y, width, height } = union(
    cropFor({ height: args.height - step.height + 1 }).window,
    cropFor({ width: args.width - step.width + 1 }).window,
  );
  // Browsers snap a picture to whole pixels, which would leave a gap at a box's edge.
  const margin = Math.ceil(dpr / scale);
  const window = intersection(
    {
      x: Math.round(x - margin),
      y: Math.round(y - margin),
      width: Math.ceil(width + 2 * margin),
      height: Math.ceil(height + 2 * margin),
    },
    wholeOf(picture),
  );
  return { window, scale, output: roundSize(scaleSize(window, scale)) };
}

/** The value of `expect` in a URL. Browser and server agree on it unless they know different edits or settings. */
export const describePart = ({ window, output }: StepPart): string =>
  [window.x, window.y, window.width, window.height, output.width, output.height].join('-');

/**
 * Whether a server with a size step takes this side in this step. Whole size steps are too coarse for short
 * sides, so those may also go in halves and quarters, which adds 24 choices.
 */
export const allowsStep = (side: number, step: number, sizeStep: number): boolean =>
  step % sizeStep === 0 ||
  (side <= 4 * sizeStep && [2, 4].some((parts) => step === Math.ceil(sizeStep / parts)));
