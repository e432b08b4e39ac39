import type { Rect } from '../../crop';
import type { DetectedObject, Detection } from '../types';
import type { Subject } from './findSubject';
import { foregroundFaces } from './frameFaces';
import { areaOf, shareInside } from './rects';

const SURE_SCORE = 0.8;
const LIKELY_SCORE = 0.5;
/** A face under this share of the picture, an eighteenth of its side, may be a passer-by. */
const NOTICEABLE_AREA = 0.003;
const CROWD = 3;
/** Low, because a face confirms the body as much as the body confirms the face. */
const BODY_SCORE = 0.3;
/** A face with this share of a subject's height belongs to head and shoulders, and not to a whole figure. */
const PORTRAIT_HEIGHT = 0.2;

/** The faces that the picture is about, without false ones and those in the background. */
export function mainFaces(
  faces: Detection[],
  objects: DetectedObject[],
  subject: Subject | null,
): Detection[] {
  const hasClearFace = faces.some((face) => face.score >= SURE_SCORE && areaOf(face) >= NOTICEABLE_AREA);
  const hasCrowd = isCrowd(faces);
  const isOfSomethingElse = subject?.isSure && subject.kind !== 'person';
  const subjectHasFace = faces.some((face) => holds(subject?.area, face) && bodyOf(face, objects));
  if (!hasClearFace && !subjectHasFace && (!hasCrowd || isOfSomethingElse)) return [];
  if (hasCrowd) return foregroundFaces(faces);

  const believable = faces.filter((face) => face.score >= LIKELY_SCORE || bodyOf(face, objects));
  // A dog's face is often larger than its owner's.
  const hasPerson = believable.some((face) => bodyOf(face, objects)?.kind === 'person');
  return foregroundFaces(believable.filter((face) => !hasPerson || bodyOf(face, objects)?.kind !== 'animal'));
}

export const isCrowd = (faces: Detection[]): boolean =>
  faces.filter((face) => face.score >= LIKELY_SCORE).length >= CROWD;

/** Whether a subject on a plain ground is a portrait or a group, and so is better cropped than kept whole. */
export function isPortrait(faces: Detection[], bounds: Rect): boolean {
  const sure = faces.filter((face) => face.score >= SURE_SCORE);
  const isCutOff = bounds.y + bounds.height > 0.99;
  return isCrowd(sure) || sure.some((face) => isCutOff || face.height >= bounds.height * PORTRAIT_HEIGHT);
}

/** The person or animal that a face belongs to. Objects come best first. */
export const bodyOf = (face: Rect, objects: DetectedObject[]): DetectedObject | undefined =>
  objects.find((object) => object.kind !== 'thing' && object.score >= BODY_SCORE && isFaceOf(face, object));

/** A face starts in the top third of its body. */
export const isFaceOf = (face: Rect, body: Rect): boolean =>
  holds(body, face) && face.y < body.y + body.height / 3;

export const holds = (outer: Rect | null | undefined, face: Rect) =>
  Boolean(outer && shareInside(face, outer) > 0.5);
