import type { Tensor1D, Tensor2D, Tensor3D, io } from '@tensorflow/tfjs-core';
import { toFractions } from '../../crop/rect';
import { insidePicture } from '../framing/rects';
import type { Detection } from '../types';
import { readModel } from './readModel';
import type { Runtime } from './runtime';

/** Low, so as to find the faces of a crowd. `mainFaces` decides which to believe. */
const MIN_SCORE = 0.2;
const MAX_FACES = 200;
const SAME_FACE_OVERLAP = 0.4;

type Corners = [top: number, left: number, bottom: number, right: number];

/** SSD MobileNet v1, trained on WIDER FACE. */
export function loadFaceModel({ tf, NetInput, SsdMobilenetv1 }: Runtime) {
  const [manifest, weights] = readModel<io.WeightsManifestConfig>('faces');
  const model = new SsdMobilenetv1();
  const specs = manifest.flatMap((group) => group.weights);
  // face-api declares its own copy of the tensor types, hence the casts.
  model.loadFromWeightMap(tf.io.decodeWeights(weights, specs) as never);

  // The model's own `locateFaces` copies all boxes for each pair that it compares, which is slow on a crowd.
  return (picture: Tensor3D): Detection[] => {
    const [corners, scores] = tf.tidy(() => {
      const output = model.forwardInput(new NetInput([picture as never]));
      const [boxes, confidences] = [
        output.boxes[0] as unknown as Tensor2D,
        output.scores[0] as unknown as Tensor1D,
      ];
      const kept = tf.image.nonMaxSuppression(boxes, confidences, MAX_FACES, SAME_FACE_OVERLAP, MIN_SCORE);
      return [tf.gather(boxes, kept).arraySync(), tf.gather(confidences, kept).arraySync()];
    }) as [Corners[], number[]];

    // The model sees the picture in the top left of a square.
    const [height, width] = picture.shape;
    const side = Math.max(width, height);
    return insidePicture(
      corners.map(([top, left, bottom, right], index) => ({
        ...toFractions(
          { x: left, y: top, width: right - left, height: bottom - top },
          { width: width / side, height: height / side },
        ),
        score: scores[index]!,
      })),
    );
  };
}
