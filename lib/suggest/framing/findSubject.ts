import type { Point, Rect } from '../../crop';
import { CENTRE, centreOf, moveInside, overlaps } from '../../crop/rect';
import { CELLS, type CellMap } from '../saliency/grid';
import type { DetectedObject } from '../types';
import { boundsOf, largest, sum, weightedMean, withMargins, type Margins } from './rects';

/** What standing out in colour is worth where no object was found, as an object's score. */
const UNRECOGNISED = 0.1;
/** Subjects tend to lie within this distance of the expected point. */
const SPREAD = 0.4;
/** The expected point's own weight, so that scant evidence moves the focus only part of the way. */
const EXPECTED_WEIGHT = 0.002;

/** Small formats zoom in on an area, and a wrong one is worse than none. So it needs a sure object. */
const SURE_SCORE = 0.35;
/** An object with this share of the main one's weight is part of the subject. */
const COMPANION_SHARE = 0.25;
const ROOM: Margins = { above: 0.03, below: 0.03, beside: 0.03 };
/** How far down its box the head usually is. */
const HEAD_LEVEL = { person: 0.1, animal: 0.25 };

export interface Subject {
  focus: Point;
  area: Rect | null;
  /** Of the main object, where there is an area. */
  kind?: DetectedObject['kind'];
}

/** Where objects and saliency agree, leaning to `expected`. Null if nothing stands out. */
export function findSubject(objects: DetectedObject[], saliency: CellMap, expected = CENTRE): Subject | null {
  const evidence = evidenceMap(objects, saliency, expected);
  const total = sum(evidence, (value) => value);
  if (total < EXPECTED_WEIGHT) return null;
  const focus = weightedMean([...CELLS.map(centreOf), expected], [...evidence, EXPECTED_WEIGHT]);

  const shareOf = (rect: Rect) =>
    sum(CELLS, (cell, at) => (overlaps(rect, cell) ? evidence[at]! : 0)) / total;
  const weightOf = (object: DetectedObject) => shareOf(object) * object.score;
  const sure = objects.filter((object) => object.score >= SURE_SCORE);
  if (sure.length === 0) return { focus, area: null };

  const main = largest(sure, weightOf);
  const least = weightOf(main) * COMPANION_SHARE;
  const bounds = boundsOf(sure.filter((object) => weightOf(object) >= least));
  // A sure object that holds little of the evidence is a bystander.
  if (shareOf(bounds) < 0.5) return { focus, area: null };

  const area = withMargins(bounds, ROOM);
  const y = main.kind === 'thing' ? focus.y : main.y + main.height * HEAD_LEVEL[main.kind];
  return { focus: moveInside({ x: focus.x, y }, area), area, kind: main.kind };
}

function evidenceMap(objects: DetectedObject[], saliency: CellMap, expected: Point): CellMap {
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
