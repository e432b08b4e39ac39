import type { Sharp } from 'sharp';
import { BLUR_SHARE } from '../../crop/keepWhole';
import { roundSize, scaleSize } from '../../crop/rect';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import type { Pixels, Plan } from '../types';

/** The blur is computed at this size, since it would remove any finer detail anyway. */
const SMALL_SIDE = 96;

/** Puts a frame in its place, on a copy of itself that is enlarged to cover the output and blurred. */
export async function withBlurFill(frame: Pixels, { content, output }: Plan): Promise<Sharp> {
  const small = roundSize(scaleSize(output, SMALL_SIDE / Math.max(output.width, output.height)));
  const cover = await toPixels(fromPixels(frame).resize(small.width, small.height, { fit: 'cover' }));
  const blurred = await toPixels(
    fromPixels(cover).blur({ sigma: SMALL_SIDE * BLUR_SHARE, minAmplitude: 0.02, precision: 'float' }),
  );
  const { data: input, ...raw } = frame;
  const image = resizeTo(fromPixels(blurred), output, 'cubic').composite([
    { input, raw, left: content.x, top: content.y, limitInputPixels: false },
  ]);
  return frame.channels === 4 ? image : image.removeAlpha();
}
