import type { Size } from '@/lib/crop';

/** These must match CropSheet.module.css. */
const GAP = { across: 8, down: 6 };
const CAPTION = 18;

/** The heights that rows aim for. */
const AIM = { least: 40, most: 200 };
/** A last row with few tiles does not fill the width. */
const MOST_GROWTH = 1.25;

export const ratioOf = ({ width, height }: Size): number => width / height;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** Breaks rows so that their heights are nearest to `aim`. Wide shapes aim lower, or they would take all the room. */
function rowsFor(ratios: number[], aim: number, width: number) {
  const heightOf = (row: number[]) => (width - GAP.across * (row.length - 1)) / sum(row);
  const aimOf = (row: number[]) => aim / (sum(row) / row.length) ** 0.3;
  const miss = (row: number[]) => Math.abs(heightOf(row) - aimOf(row));
  const rows: number[][] = [];
  for (const ratio of ratios) {
    const row = rows.at(-1);
    if (row && miss([...row, ratio]) < miss(row)) row.push(ratio);
    else rows.push([ratio]);
  }
  return rows.map((row, index) => ({
    count: row.length,
    height: Math.min(heightOf(row), index === rows.length - 1 ? aimOf(row) * MOST_GROWTH : Infinity),
  }));
}

/** The height of each tile, in rows as wide as the room and as tall as it allows. Too many for it scroll instead. */
export function fitTiles(shapes: readonly Size[], room: Size): number[] {
  const ratios = shapes.map(ratioOf);
  for (let aim = AIM.most; ; aim -= 2) {
    const rows = rowsFor(ratios, aim, room.width);
    const height = sum(rows.map((row) => row.height + CAPTION + GAP.down)) - GAP.down;
    if (height <= room.height || aim <= AIM.least)
      return rows.flatMap((row) => Array<number>(row.count).fill(row.height));
  }
}
