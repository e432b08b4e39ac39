import type { Rect, Size } from '../../crop';
import type { DetectedObject, Detection } from '../types';
import type { Subject } from './findSubject';
import { guessFace } from './guessFace';
import { bodyOf, holds, isCrowd, isFaceOf, mainFaces } from './mainFaces';
import { areaOf, shareInside, sum } from './rects';

/** Faces that fill less of the picture than this belong to figures in a scene, which are shown whole. */
const PORTRAIT_AREA = 0.03;
/** A crowd whose faces are all narrower than this share of the longer side may be only the audience. */
const FAR_WIDTH = 0.02;
const SURE_SCORE = 0.5;
const LIKELY_SCORE = 0.4;
/** Someone who fills less of the picture is a passer-by. */
const NOTICEABLE_AREA = 0.005;
/** So is someone with less than this share of the largest person's area. */
const BACKGROUND_SHARE = 0.25;
/** A box that lies this far inside a better one is a part of the same person. */
const PART_SHARE = 0.8;

export interface People {
  seen: Detection[];
  /** Where the faces would be of those who look away, wear a helmet or are too far off. */
  guessed: Detection[];
  /** What the area takes in beside the heads. */
  figures: Rect[];
  /** The share of the picture that they fill. */
  coverage: number;
}

/** The people that the picture is about, and any animal whose face shows. */
export function findPeople(
  faces: Detection[],
  objects: DetectedObject[],
  subject: Subject | null,
  size: Size,
): People | null {
  const main = mainFaces(faces, objects, subject);
  const players = playersBefore(main, objects, size);
  const seen = players.length > 0 ? [] : main;
  // In a crowd, enough faces were detected, so none are guessed.
  const faceless =
    isCrowd(faces) && main.length > 0
      ? players
      : peopleAmong(objects).filter((person) => !seen.some((face) => isFaceOf(face, person)));
  if (seen.length + faceless.length === 0) return null;

  const isPortrait = sum(seen, areaOf) >= PORTRAIT_AREA;
  function surroundings(face: Rect): Rect | null | undefined {
    const body = bodyOf(face, objects);
    if (isPortrait) return body?.kind === 'animal' ? body : null;
    return holds(subject?.area, face) ? subject?.area : body;
  }
  // Faces are only guessed, so the area also includes the subject.
  const others = seen.length === 0 && subject?.area ? [subject.area] : [];
  const bodies = new Set([...seen.map((face) => bodyOf(face, objects) ?? face), ...faceless]);
  return {
    seen,
    guessed: faceless.map((person) => guessFace(person, size)),
    figures: [...seen.flatMap((face) => surroundings(face) ?? []), ...faceless, ...others],
    coverage: sum([...bodies], areaOf),
  };
}

function peopleAmong(objects: DetectedObject[]): DetectedObject[] {
  const likely = objects.filter((each) => each.kind === 'person' && each.score >= LIKELY_SCORE);
  const least = Math.max(NOTICEABLE_AREA, ...likely.map((person) => areaOf(person) * BACKGROUND_SHARE));
  const isPart = (person: Rect, index: number) =>
    likely.slice(0, index).some((better) => shareInside(person, better) >= PART_SHARE);
  return likely.filter((person, index) => areaOf(person) >= least && !isPart(person, index));
}

/** Those who stand in front of a distant crowd. */
function playersBefore(faces: Detection[], objects: DetectedObject[], { width, height }: Size) {
  const isAudience =
    isCrowd(faces) && faces.every((face) => face.width * width < FAR_WIDTH * Math.max(width, height));
  return isAudience ? peopleAmong(objects).filter((person) => person.score >= SURE_SCORE) : [];
}
