import type { Tensor3D, Tensor4D } from '@tensorflow/tfjs-core';
import type { Tf } from './runtime';

/** The networks halve a picture five times. */
const MULTIPLE = 32;
/** ImageNet's mean and spread of blue, green and red. */
const MEAN = [103.5, 116.3, 123.7];
const SPREAD = [57.4, 57.1, 58.4];

/** A batch of one picture with about as many pixels as a square of `side`, so that all shapes cost the same. */
export function resized(tf: Tf, picture: Tensor3D, side: number): Tensor4D {
  const [height, width] = picture.shape;
  const scale = side / Math.sqrt(width * height);
  const fit = (length: number) => Math.max(1, Math.round((length * scale) / MULTIPLE)) * MULTIPLE;
  return tf.expandDims(tf.image.resizeBilinear(picture, [fit(height), fit(width)], false, true));
}

export const standardised = (tf: Tf, batch: Tensor4D): Tensor4D =>
  tf.div(tf.sub(tf.reverse(batch, 3), MEAN), SPREAD);
