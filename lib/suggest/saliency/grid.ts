import type { Point, Rect } from '../../crop';
import type { Pixels } from '../../render/types';

/** Maps are this many cells square, whatever the shape of the picture. */
export const GRID = 32;

/** One value a cell, row by row. */
export type CellMap = number[];

export const CELLS: readonly Rect[] = Array.from({ length: GRID * GRID }, (_, cell) => ({
  x: (cell % GRID) / GRID,
  y: Math.floor(cell / GRID) / GRID,
  width: 1 / GRID,
  height: 1 / GRID,
}));

export function cellsFromEdge(cell: number): number {
  const { x, y }: Point = { x: cell % GRID, y: Math.floor(cell / GRID) };
  return Math.min(x, y, GRID - 1 - x, GRID - 1 - y);
}

export type Planes = [light: CellMap, redGreen: CellMap, yellowBlue: CellMap];

/** Each cell's mean colour on opponent axes. Lightness counts half, because it varies most within one surface. */
export function colourPlanes(pixels: Pixels): Planes {
  const [red, green, blue] = [cellMeans(pixels, 0), cellMeans(pixels, 1), cellMeans(pixels, 2)];
  return [
    red.map((r, cell) => (r + green[cell]! + blue[cell]!) / 6),
    red.map((r, cell) => r - green[cell]!),
    red.map((r, cell) => (r + green[cell]!) / 2 - blue[cell]!),
  ];
}

function cellMeans({ width, height, data }: Pixels, channel: number): CellMap {
  return CELLS.map((cell) => {
    const [left, right] = span(cell.x, cell.width, width);
    const [top, bottom] = span(cell.y, cell.height, height);
    let total = 0;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) total += data[(y * width + x) * 3 + channel]!;
    }
    return total / ((right - left) * (bottom - top));
  });
}

/** At least one pixel, also in a picture smaller than the grid. */
function span(start: number, length: number, pixels: number): [number, number] {
  const first = Math.floor(start * pixels);
  return [first, Math.max(first + 1, Math.floor((start + length) * pixels))];
}
