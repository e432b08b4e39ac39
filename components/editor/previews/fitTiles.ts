import type { Alias, Size } from '@/lib/crop';

/** These must match CropSheet.module.css. */
const GAP = { across: 8, down: 6 };
const CAPTION = { height: 18, letter: 5.5, icon: 15, widest: 96 };

/** The heights that rows aim for. */
const AIM = { least: 40, most: 200 };
/** A last row with few tiles does not fill the width. */
const MOST_GROWTH = 1.25;

export const ratioOf = ({ width, height }: Size): number => width / height;

/** An estimate for the name and one icon. A tile is at least this wide, however narrow its crop. */
export const captionWidth = ({ name }: Alias): number =>
  Math.min(name.length * CAPTION.letter + CAPTION.icon, CAPTION.widest);

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** The height at which a row fills the width, or 0 if its captions alone are wider. */
function rowHeight(row: Alias[], width: number): number {
  const space = width - GAP.across * (row.length - 1);
  if (sum(row.map(captionWidth)) > space) return 0;
  const height = space / sum(row.map(ratioOf));
  const narrow = row.find((alias) => height * ratioOf(alias) < captionWidth(alias));
  if (!narrow) return height;
  const others = row.filter((alias) => alias !== narrow);
  return rowHeight(others, width - captionWidth(narrow) - GAP.across);
}

/** Breaks rows so that their heights are nearest to `aim`. Wide shapes aim lower, or they would take all the room. */
function rowsFor(aliases: readonly Alias[], aim: number, width: number) {
  const aimOf = (row: Alias[]) => aim / (sum(row.map(ratioOf)) / row.length) ** 0.3;
  const miss = (row: Alias[]) => Math.abs((rowHeight(row, width) || Infinity) - aimOf(row));
  const rows: Alias[][] = [];
  for (const alias of aliases) {
    const row = rows.at(-1);
    if (row && miss([...row, alias]) < miss(row)) row.push(alias);
    else rows.push([alias]);
  }
  return rows.map((row, index) => ({
    count: row.length,
    height: Math.min(rowHeight(row, width), index === rows.length - 1 ? aimOf(row) * MOST_GROWTH : Infinity),
  }));
}

/** The height of each tile, in rows as wide as the room and as tall as it allows. Too many for it scroll instead. */
export function fitTiles(aliases: readonly Alias[], room: Size): number[] {
  for (let aim = AIM.most; ; aim -= 2) {
    const rows = rowsFor(aliases, aim, room.width);
    const height = sum(rows.map((row) => row.height + CAPTION.height + GAP.down)) - GAP.down;
    if (height <= room.height || aim <= AIM.least)
      return rows.flatMap((row) => Array<number>(row.count).fill(row.height));
  }
}
