import { boundsOf } from '../../crop/rect';
import { sum } from '../framing/rects';
import type { Detection } from '../types';

export interface Patch extends Detection {
  cells: number;
}

/** The connected parts of a map that lie above `least`: their bounds in cells, and their mean value. */
export function patches(map: Float32Array, width: number, least: number): Patch[] {
  const isOpen = Uint8Array.from(map, (value) => Number(value > least));
  const found: Patch[] = [];
  for (let start = isOpen.indexOf(1); start >= 0; start = isOpen.indexOf(1, start)) {
    const cells = [start];
    isOpen[start] = 0;
    for (const cell of cells) {
      const x = cell % width;
      const beside = [x > 0 ? cell - 1 : cell, x < width - 1 ? cell + 1 : cell];
      for (const next of [...beside, cell - width, cell + width].filter((each) => isOpen[each])) {
        isOpen[next] = 0;
        cells.push(next);
      }
    }
    found.push({
      ...boundsOf(
        cells.map((cell) => ({ x: cell % width, y: Math.floor(cell / width), width: 1, height: 1 })),
      ),
      score: sum(cells, (cell) => map[cell]!) / cells.length,
      cells: cells.length,
    });
  }
  return found;
}
