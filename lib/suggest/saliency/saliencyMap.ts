import type { Pixels } from '../../render/types';
import { barrierDistance } from './barrierDistance';
import { CELLS, cellsFromEdge, colourPlanes, type CellMap, type Planes } from './grid';

/** A colour counts as background once this share of the edge has it, so a subject may touch the edge. */
const BACKGROUND_SHARE = 0.05;
/** A peak under this contrast, of 255, is noise. */
const MIN_CONTRAST = 12;

/** From 0 to 1, how far each cell is both cut off from the edge of the picture and unlike it in colour. */
export function saliencyMap(pixels: Pixels): CellMap {
  const planes = colourPlanes(pixels);
  const barriers = planes.map(barrierDistance);
  const map = contrastWithEdge(planes).map((contrast, cell) =>
    Math.sqrt(contrast * Math.hypot(...barriers.map((barrier) => barrier[cell]!))),
  );
  const peak = Math.max(...map);
  return map.map((value) => (peak < MIN_CONTRAST ? 0 : value / peak));
}

function contrastWithEdge(planes: Planes): CellMap {
  const edge = [...CELLS.keys()].filter((cell) => cellsFromEdge(cell) === 0);
  const distances = new Float32Array(edge.length);
  return CELLS.map((_, cell) => {
    edge.forEach((other, at) => {
      distances[at] = planes.reduce((total, plane) => total + (plane[cell]! - plane[other]!) ** 2, 0);
    });
    return Math.sqrt(distances.sort()[Math.floor(edge.length * BACKGROUND_SHARE)]!);
  });
}
