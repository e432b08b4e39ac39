import { roundSize } from '../../../lib/crop/rect';
import type { CropArgs, Size } from '../../../lib/crop/types';
import { cropOf, limitsOf, roundUp, type Source } from '../source';

/** A picture in a box that CSS sizes. */
export interface Fluid extends Source {
  upscaleStep: number;
  /** The one crop to download, if the box is not to ask for its own. */
  args?: string;
}

/**
 * The args for a box: its sides in whole steps, and smaller where the server would refuse them. With a step
 * and a record they ask for Min, which the browser crops.
 */
export function argsForBox(fluid: Fluid, box: Size, dpr: number, upscaleStep = fluid.upscaleStep): CropArgs {
  const { maxSide, maxOutputPixels, sizeStep } = limitsOf(fluid);
  const step = roundUp(upscaleStep || 1, sizeStep);
  const longest = Math.max(box.width, box.height);
  let limit = Math.min(roundUp(longest, step), Math.floor(maxSide / dpr / step) * step);
  for (; ; limit -= step) {
    const side = (length: number) => roundUp(length * Math.min(1, limit / longest), step) || step;
    const args: CropArgs = {
      width: side(box.width),
      height: side(box.height),
      mode: upscaleStep && fluid.image ? 'min' : undefined,
    };
    const output = roundSize(cropOf(fluid, args, dpr)?.output ?? box);
    if (limit <= step || output.width * output.height <= maxOutputPixels) return args;
  }
}
