import type { Crop, CropConfig, Picture } from '../crop';
import { wholeOf } from '../crop/rect';
import { describePart, stepPart } from '../crop/stepPart';
import { CropUpError } from '../support/errors';
import type { Variant } from './parseQuery';

/** The part of a Min image that `step` asks for, or `undefined` for all of it. */
export function planStep(picture: Picture, variant: Variant, site: CropConfig): Crop | undefined {
  const { args, step, expect, dpr, rect, stretch, trimmed } = variant;
  if (!step) return undefined;
  const { width, height, mode, alias } = args;
  if (
    mode !== 'min' ||
    alias ||
    rect ||
    stretch ||
    trimmed ||
    !width ||
    !height ||
    width % step.width ||
    height % step.height
  ) {
    throw new CropUpError(
      'invalid_parameter',
      'step needs Min args whose sides are multiples of it, such as args=600x400R&step=200x200, and no alias, rect, stretch or trim.',
    );
  }
  const part = stepPart(picture, { ...args, width, height }, step, site, dpr);
  // A page with an older record would misplace another part, but it can crop the whole picture.
  if (expect !== undefined && expect !== describePart(part)) return undefined;
  return { window: part.window, output: part.output, content: wholeOf(part.output) };
}
