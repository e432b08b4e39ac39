// Bundled by buildDetector.mjs, so that these packages need not be installed with CropUp.
import '@tensorflow/tfjs-backend-wasm';
import '@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops';

export * as tf from '@tensorflow/tfjs-core';
export { NetInput, SsdMobilenetv1 } from '@vladmandic/face-api';

export type Runtime = typeof import('./runtime');
export type Tf = Runtime['tf'];
