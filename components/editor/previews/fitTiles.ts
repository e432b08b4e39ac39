import type { Size } from '@/lib/crop';

/** As in the sheet's styles. */
const GAP = { across: 8, down: 6 };
const CAPTION = 18;
const NARROWEST = 24;

const TILE_HEIGHT = { least: 40, most: 220 };

function sheetHeight(shapes: readonly Size[], tileHeight: number, roomWidth: number): number {
  const rows: Size[] = [];
  for (const shape of shapes) {
    const ratio = shape.width / shape.height;
    const width = Math.min(Math.max(NARROWEST, tileHeight * ratio), roomWidth);
    const height = Math.min(tileHeight, width / ratio) + CAPTION;
    const row = rows.at(-1);
    if (!row || row.width + GAP.across + width > roomWidth) rows.push({ width, height });
    else Object.assign(row, { width: row.width + GAP.across + width, height: Math.max(row.height, height) });
  }
  return rows.reduce((sum, { height }) => sum + GAP.down + height, -GAP.down);
}

/** The greatest height at which rows of these shapes fit the room. Too many for it scroll instead. */
export function fitTiles(shapes: readonly Size[], room: Size): number {
  let height = TILE_HEIGHT.most;
  while (height > TILE_HEIGHT.least && sheetHeight(shapes, height, room.width) > room.height) height--;
  return height;
}
