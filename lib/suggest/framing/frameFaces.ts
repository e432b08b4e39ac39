import type { Point, Rect, Size } from '../../crop';
import type { Detection } from '../types';
import { bestFocus } from './bestFocus';
import { eyesOf, headWithRoom, visibilityOf } from './head';
import { boundsOf } from '../../crop/rect';
import { areaOf, largest, shareInside, sum } from './rects';

/** A face under this share of the main one's height is in the background. */
const BACKGROUND_HEIGHT = 0.3;
/** A small bonus for a focus near someone's eyes. It only decides between near-equal scores. */
const NEARNESS = 0.02;
/** With at most this many people, crops also show as much of the bodies as the heads allow. */
const FEW = 2;
const BODY_WORTH = 0.1;

const weightOf = (face: Detection) => areaOf(face) * face.score;

export function foregroundFaces(faces: Detection[]): Detection[] {
  const tallest = Math.max(...faces.map((face) => face.height * face.score));
  return faces.filter((face) => face.height >= tallest * BACKGROUND_HEIGHT);
}

/** An area round the heads and `figures`, and the focus at which crops keep the most heads whole. */
export function frameFaces(
  found: Detection[],
  size: Size,
  figures: Rect[] = [],
): { focus: Point; area: Rect } {
  const faces = foregroundFaces(found);
  const area = boundsOf([...faces.map(headWithRoom), ...figures]);
  const eyes = faces.map(eyesOf);
  const heads = faces.map((face) => ({ weight: weightOf(face), visibility: visibilityOf(face) }));
  const bodies = faces.length <= FEW ? figures : [];
  const totalWeight = sum(faces, weightOf);

  function merit(windows: Rect[], focus: Point): number {
    const kept = sum(heads, ({ weight, visibility }) => weight * sum(windows, visibility));
    const distance = Math.min(...eyes.map(({ x, y }) => Math.hypot(x - focus.x, y - focus.y)));
    const shown = sum(bodies, (body) => sum(windows, (window) => shareInside(body, window)) / bodies.length);
    return kept / totalWeight + BODY_WORTH * shown - NEARNESS * distance;
  }

  const start = eyesOf(largest(faces, weightOf));
  const within = bodies.length > 0 ? area : boundsOf(faces);
  return { focus: bestFocus({ size, area, start, within, merit }), area };
}
