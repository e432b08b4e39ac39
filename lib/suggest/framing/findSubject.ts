import type { Point, Rect, Size } from '../../crop';
import { CENTRE, boundsOf, centreOf, moveInside, overlaps } from '../../crop/rect';
import { CELLS, type CellMap } from '../saliency/grid';
import type { DetectedObject, Detection } from '../types';
import { bannerHeight } from './bestFocus';
import { areaOf, largest, sum, weightedMean, withMargins, type Margins } from './rects';

/** The score of a salient region in which no object was found, on the scale of object scores. */
const UNRECOGNISED = 0.1;
/** Subjects tend to lie within this distance of the expected point. */
const SPREAD = 0.4;
/** The expected point's own weight, so that scant evidence moves the focus only part of the way. */
const EXPECTED_WEIGHT = 0.002;

const LIKELY_SCORE = 0.35;
const SURE_SCORE = 0.5;
/** An area with this share of the picture hardly zooms, so it can do no harm. */
const LARGE_AREA = 0.25;
/** A box round this much of the picture says nothing of where the subject is. */
const MAX_AREA = 0.9;
/** An object with this share of the main one's weight is part of the subject. */
const COMPANION_SHARE = 0.25;
const ROOM: Margins = { above: 0.03, below: 0.03, beside: 0.03 };
/** How far down an animal's head usually is, in its shorter side. */
const HEAD_DEPTH = 0.2;

export interface Scene {
  size: Size;
  saliency: CellMap;
  /** Where the subject is most likely to be. */
  expected?: Point;
}

export interface Subject {
  focus: Point;
  area: Rect | null;
  /** Of the main object, where there is an area. */
  kind?: DetectedObject['kind'];
  isSure?: boolean;
}

/** Where objects or words agree with saliency. Null if nothing stands out. */
export function findSubject(
  found: DetectedObject[],
  { size, saliency, expected = CENTRE }: Scene,
  lines: Rect[] = [],
): Subject | null {
  const objects = found.filter((object) => areaOf(object) < MAX_AREA);
  const words = lines.map((line) => ({ ...line, score: LIKELY_SCORE }));
  const evidence = evidenceMap([...objects, ...words], saliency, expected);
  const total = sum(evidence, (value) => value);
  if (total < EXPECTED_WEIGHT) return null;
  const focus = weightedMean([...CELLS.map(centreOf), expected], [...evidence, EXPECTED_WEIGHT]);

  const shareOf = (rect: Rect) =>
    sum(CELLS, (cell, at) => (overlaps(rect, cell) ? evidence[at]! : 0)) / total;
  const weightOf = (object: DetectedObject) => shareOf(object) * object.score;
  const likely = objects.filter((object) => object.score >= LIKELY_SCORE);
  if (likely.length === 0) return { focus, area: null };

  const main = largest(likely, weightOf);
  const least = weightOf(main) * COMPANION_SHARE;
  const bounds = boundsOf(likely.filter((object) => weightOf(object) >= least));
  // An object that contains little of the evidence is not the subject.
  if (shareOf(bounds) < 0.5) return { focus, area: null };

  const area = withMargins(bounds, ROOM);
  const isSure = main.score >= SURE_SCORE || areaOf(area) >= LARGE_AREA;
  // A doubtful area is not suggested, so the focus alone must keep the object in view.
  const middle = isSure ? focus : centreOf(area);
  // The focus moves up just enough for a banner to include the head.
  const highest = area.y + Math.min(area.height, bannerHeight(size)) / 2;
  const y = main.kind === 'thing' ? middle.y : Math.max(highest, headLevel(main, size));
  return { focus: moveInside({ x: middle.x, y }, area), area, kind: main.kind, isSure };
}

const headLevel = (body: Rect, { width, height }: Size) =>
  body.y + HEAD_DEPTH * Math.min(body.height, (body.width * width) / height);

function evidenceMap(objects: Detection[], saliency: CellMap, expected: Point): CellMap {
  return CELLS.map((cell, at) => {
    const objectness = Math.max(
      0,
      ...objects.filter((each) => overlaps(each, cell)).map((each) => each.score),
    );
    const { x, y } = centreOf(cell);
    const nearness = Math.exp(-((x - expected.x) ** 2 + (y - expected.y) ** 2) / (2 * SPREAD ** 2));
    // Squared, so that one strong subject outweighs a wide, weak clutter.
    return ((UNRECOGNISED + objectness) * saliency[at]!) ** 2 * nearness;
  });
}
