import { GRID, cellsFromEdge, type CellMap } from './grid';

const SWEEPS = 4;

/**
 * For each cell, the smallest range of values on any path to the edge of the picture. Sky and ground reach
 * the edge without crossing an outline; a subject does not. Sweeping to and fro approximates it closely.
 */
export function barrierDistance(plane: CellMap): CellMap {
  const distance = plane.map((_, cell): number => (cellsFromEdge(cell) === 0 ? 0 : Infinity));
  const highest = [...plane];
  const lowest = [...plane];
  const inner = [...plane.keys()].filter((cell) => cellsFromEdge(cell) > 0);

  for (let sweep = 0, step = 1; sweep < SWEEPS; sweep++, step = -step, inner.reverse()) {
    for (const cell of inner) {
      for (const previous of [cell - step, cell - step * GRID]) {
        const high = Math.max(highest[previous]!, plane[cell]!);
        const low = Math.min(lowest[previous]!, plane[cell]!);
        if (high - low >= distance[cell]!) continue;
        distance[cell] = high - low;
        highest[cell] = high;
        lowest[cell] = low;
      }
    }
  }
  return distance;
}
