import { createRequire } from 'node:module';
import type { RgbPixels } from '../../render/suggestInput';
import { packagePath } from '../../support/packageRoot';
import type { Detections } from '../types';
import { loadFaceModel } from './faceModel';
import { loadObjectModel } from './objectModel';
import type * as Runtime from './runtime';

export type Detector = (pixels: RgbPixels) => Detections;

/** Loads the models. Their memory is never given back, so this belongs in a worker. */
export async function loadDetector(): Promise<Detector> {
  const require = createRequire(import.meta.url);
  const runtime: typeof Runtime = require(packagePath('dist', 'detector', 'runtime.cjs'));
  const { tf } = runtime;
  if (!(await tf.setBackend('wasm')))
    throw new Error('The WebAssembly back end of the detector did not start.');
  const findFaces = await loadFaceModel(runtime);
  const findObjects = await loadObjectModel(runtime);

  return ({ width, height, data }) => {
    const picture = tf.tensor3d(Float32Array.from(data), [height, width, 3]);
    try {
      return { faces: findFaces(picture), objects: findObjects(picture) };
    } finally {
      picture.dispose();
    }
  };
}
