import type { Tensor3D } from '@tensorflow/tfjs-core';
import { toFractions } from '../../crop/rect';
import { insidePicture } from '../framing/rects';
import type { TextLine } from '../types';
import { resized, standardised } from './modelInput';
import { runSteps } from './network';
import { onnxSteps } from './onnxSteps';
import { patches } from './patches';
import { readDetectorFile } from './readModel';
import { readOnnx } from './readOnnx';
import type { Runtime } from './runtime';

const SIDE = 320;
const IS_TEXT = 0.3;
const MIN_SCORE = 0.9;
/** The model often mistakes round things for single letters, so a line must have at least this aspect ratio. */
const MIN_LENGTH = 2;
/** A slanted line leaves more of its bounds empty. */
const LEVEL_SHARE = 0.65;
/** The model marks only the core of a line. It lies this far inside, in units of its area over its perimeter. */
const INSET = 1.5;

/** PP-OCRv4's detector. It finds lines of text in any script, and does not read them. */
export function loadTextModel({ tf }: Runtime) {
  const steps = onnxSteps(tf, readOnnx(readDetectorFile('text.onnx')));

  return (picture: Tensor3D): TextLine[] => {
    const map = runSteps(steps, standardised(tf, resized(tf, picture, SIDE)))[0]!;
    const size = { width: map.shape[2], height: map.shape[1] };
    const cores = patches(map.dataSync<'float32'>(), size.width, IS_TEXT);
    return insidePicture(
      cores.flatMap(({ x, y, width, height, score, cells }) => {
        const inset = (INSET * width * height) / (2 * (width + height));
        const line = { x: x - inset, y: y - inset, width: width + 2 * inset, height: height + 2 * inset };
        const length = Math.max(line.width / line.height, line.height / line.width);
        if (score < MIN_SCORE || length < MIN_LENGTH) return [];
        return { ...toFractions(line, size), score, isLevel: cells >= LEVEL_SHARE * width * height };
      }),
    );
  };
}
