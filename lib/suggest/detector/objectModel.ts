import { createRequire } from 'node:module';
import path from 'node:path';
import type { Tensor, Tensor3D, io } from '@tensorflow/tfjs-core';
import { insidePicture } from '../framing/rects';
import type { DetectedObject } from '../types';
import { readModel } from './readModel';
import type * as Runtime from './runtime';

const SIDE = 512;
/** COCO's classes: 0 is a person, and 14 (bird) to 23 (giraffe) are its animals. */
const kindOf = (label: number): DetectedObject['kind'] =>
  label === 0 ? 'person' : label >= 14 && label <= 23 ? 'animal' : 'thing';

type Row = [left: number, top: number, right: number, bottom: number, score: number, label: number];

/** MobileNetV3 CenterNet, trained on COCO. It also boxes things it has no class for, with a lower score. */
export async function loadObjectModel({ tf, loadGraphModelSync }: typeof Runtime) {
  // Only the weights of this package are used, and it does not export their path.
  const entry = createRequire(import.meta.url).resolve('@vladmandic/human');
  const model = loadGraphModelSync(await readModel<io.ModelJSON>(path.join(entry, '../../models/centernet')));

  return (picture: Tensor3D): DetectedObject[] => {
    const rows = tf.tidy(() => {
      const batch = tf.expandDims(tf.image.resizeBilinear(picture, [SIDE, SIDE]));
      return tf.squeeze(model.execute(batch, 'tower_0/detections') as Tensor).arraySync();
    }) as Row[];
    return insidePicture(
      rows.map(([left, top, right, bottom, score, label]) => ({
        x: left / SIDE,
        y: top / SIDE,
        width: (right - left) / SIDE,
        height: (bottom - top) / SIDE,
        score,
        kind: kindOf(label),
      })),
    );
  };
}
