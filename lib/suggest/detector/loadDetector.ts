import { createRequire } from 'node:module';
import type { Tensor3D } from '@tensorflow/tfjs-core';
import type { Pixels } from '../../render/types';
import { packagePath } from '../../support/packageRoot';
import type { Detector } from '../types';
import { loadFaceModel } from './faceModel';
import { loadObjectModel } from './objectModel';
import type { Runtime } from './runtime';
import { loadTextModel } from './textModel';

/** Starts the runtime. Each model loads when it is first asked, and never frees its memory: use a worker. */
export async function loadDetector(): Promise<Detector> {
  const require = createRequire(import.meta.url);
  const runtime: Runtime = require(packagePath('dist', 'detector', 'runtime.cjs'));
  const { tf } = runtime;
  if (!(await tf.setBackend('wasm')))
    throw new Error('The WebAssembly back end of the detector did not start.');

  function onDemand<Found>(load: (runtime: Runtime) => (picture: Tensor3D) => Found[]) {
    let model: ReturnType<typeof load> | undefined;
    return ({ width, height, data }: Pixels): Found[] => {
      model ??= load(runtime);
      tf.engine().startScope();
      try {
        return model(tf.tensor3d(new Float32Array(data), [height, width, 3]));
      } finally {
        tf.engine().endScope();
      }
    };
  }

  return {
    faces: onDemand(loadFaceModel),
    objects: onDemand(loadObjectModel),
    text: onDemand(loadTextModel),
  };
}
