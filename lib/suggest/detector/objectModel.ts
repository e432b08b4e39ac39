import type { Tensor3D, Tensor4D } from '@tensorflow/tfjs-core';
import { toFractions } from '../../crop/rect';
import { insidePicture, overlapOf, sum } from '../framing/rects';
import type { DetectedObject } from '../types';
import { resized, standardised } from './modelInput';
import { runSteps } from './network';
import { objectSteps } from './objectSteps';
import type { Runtime } from './runtime';

const SIDE = 288;
/** Low, because the model also boxes things that it has no class for. */
const MIN_SCORE = 0.1;
const SAME_OBJECT_OVERLAP = 0.5;
const CLASSES = 80;
/** Each side of a box is given as the odds of its lying 0 to 10 cells away. */
const DISTANCES = 11;

/** COCO's classes: 0 is a person, and 14 (bird) to 23 (giraffe) are its animals. */
const kindOf = (label: number): DetectedObject['kind'] =>
  label === 0 ? 'person' : label >= 14 && label <= 23 ? 'animal' : 'thing';

/** NanoDet-g, trained on COCO. It gives the surest object first. */
export function loadObjectModel({ tf }: Runtime) {
  const steps = objectSteps(tf);

  return (picture: Tensor3D): DetectedObject[] => {
    const maps = runSteps(steps, standardised(tf, resized(tf, picture, SIDE)));
    const kept: DetectedObject[] = [];
    for (const box of insidePicture(maps.flatMap(boxesIn)).sort((a, b) => b.score - a.score)) {
      if (kept.every((other) => overlapOf(box, other) < SAME_OBJECT_OVERLAP)) kept.push(box);
    }
    return kept;
  };
}

function boxesIn(map: Tensor4D): DetectedObject[] {
  const [, height, width] = map.shape;
  return map.arraySync()[0]!.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const best = Math.max(...cell.slice(0, CLASSES));
      const score = 1 / (1 + Math.exp(-best));
      if (score < MIN_SCORE) return [];
      const [left, top, right, bottom] = [
        distance(cell, 0),
        distance(cell, 1),
        distance(cell, 2),
        distance(cell, 3),
      ];
      const box = { x: column + 0.5 - left, y: row + 0.5 - top, width: left + right, height: top + bottom };
      return { ...toFractions(box, { width, height }), score, kind: kindOf(cell.indexOf(best)) };
    }),
  );
}

function distance(cell: number[], side: number): number {
  const start = CLASSES + side * DISTANCES;
  const odds = cell.slice(start, start + DISTANCES).map(Math.exp);
  return sum(odds, (each, cells) => each * cells) / sum(odds, (each) => each);
}
