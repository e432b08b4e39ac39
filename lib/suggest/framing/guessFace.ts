import type { Size } from '../../crop';
import { intersection, toFractions, toPixels } from '../../crop/rect';
import type { Detection } from '../types';
import { areaOf } from './rects';

/** A face's height to the mean side of its figure. */
const FACE_HEIGHT = 0.25;
/** In heights of the face. */
const FACE_WIDTH = 0.8;
const HAIR = 0.1;
/** A face that shows counts for more. */
const GUESS_WORTH = 0.4;

/** Where the face of a person usually is. */
export function guessFace(figure: Detection, size: Size): Detection {
  const body = toPixels(figure, size);
  const height = FACE_HEIGHT * Math.sqrt(areaOf(body));
  const width = FACE_WIDTH * height;
  const face = { x: body.x + (body.width - width) / 2, y: body.y + HAIR * height, width, height };
  return { ...toFractions(intersection(face, body), size), score: GUESS_WORTH * figure.score };
}
