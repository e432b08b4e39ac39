import type { Point, Rect, Size } from '../../../crop';
import { pixelsOf, clamp, intersection, wholeOf } from '../../../crop/rect';
import { bodyOf, type Box } from './boxes';
import { isTransform, type Item } from './readItems';

/** Where the displayed picture lies in the stored one: its first pixel, and a step to the right and down. */
export interface View extends Size {
  origin: Point;
  right: Point;
  down: Point;
}

/** The size is that of one tile. */
export interface Tiling extends Size {
  columns: number;
  rows: number;
}

/** An alpha plane need not be tiled like its picture, and tiles that are cut or turned are left to libheif. */
export const isDecodedByTile = ({ type, part, alpha }: Item): boolean =>
  type === 'grid' && !alpha && !part?.properties.some(isTransform);

export function storedSize({ properties }: Item): Size {
  const size = bodyOf(properties, 'ispe');
  if (!size) throw new Error('it has no size');
  return { width: size.readUInt32BE(4), height: size.readUInt32BE(8) };
}

export const plainView = ({ width, height }: Size): View => ({
  width,
  height,
  origin: { x: 0, y: 0 },
  right: { x: 1, y: 0 },
  down: { x: 0, y: 1 },
});

export const viewOf = (item: Item): View => item.properties.reduce(transform, plainView(storedSize(item)));

export const toStored = ({ origin, right, down }: View, x: number, y: number): Point => ({
  x: origin.x + x * right.x + y * down.x,
  y: origin.y + x * right.y + y * down.y,
});

/** The part of the displayed picture that a stored rectangle gives. */
function toDisplayed(view: View, stored: Rect): Rect {
  const span = (step: Point) => {
    const along = (x: number, y: number) => (x - view.origin.x) * step.x + (y - view.origin.y) * step.y;
    const [first, last] = [
      along(stored.x, stored.y),
      along(stored.x + stored.width - 1, stored.y + stored.height - 1),
    ];
    return [Math.min(first, last), Math.abs(last - first) + 1] as const;
  };
  const [[x, width], [y, height]] = [span(view.right), span(view.down)];
  return intersection({ x, y, width, height }, wholeOf(view));
}

/** The tiles that show, grouped into the bands that they form across the displayed picture. */
export function bandsOf(view: View, { columns, rows, width, height }: Tiling) {
  const tiles = Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const corner = { x: column * width, y: row * height };
    return { column, row, corner, shown: toDisplayed(view, { ...corner, width, height }) };
  }).filter(({ shown }) => shown.width > 0 && shown.height > 0);
  if (tiles.reduce((sum, { shown }) => sum + pixelsOf(shown), 0) < pixelsOf(view))
    throw new Error('its tiles do not cover it');
  const heights = new Map(tiles.map(({ shown }) => [shown.y, shown.height]));
  return [...heights].map(([y, height]) => ({
    y,
    height,
    tiles: tiles.filter(({ shown }) => shown.y === y),
  }));
}

const reversed = ({ x, y }: Point): Point => ({ x: -x, y: -y });

function transform(view: View, { type, body }: Box): View {
  if (type === 'clap') return cut(view, body);
  if (type === 'irot') return Array.from({ length: body.readUInt8() & 3 }).reduce(turnLeft, view);
  if (type !== 'imir') return view;
  return body.readUInt8() & 1
    ? { ...view, origin: toStored(view, view.width - 1, 0), right: reversed(view.right) }
    : { ...view, origin: toStored(view, 0, view.height - 1), down: reversed(view.down) };
}

const turnLeft = (view: View): View => ({
  width: view.height,
  height: view.width,
  origin: toStored(view, view.width - 1, 0),
  right: view.down,
  down: reversed(view.right),
});

/** The box gives a size, and how far its centre is from the picture's. */
function cut(view: View, body: Buffer): View {
  const fraction = (index: number) => body.readInt32BE(index * 8) / body.readUInt32BE(index * 8 + 4);
  const [width, height] = [Math.round(fraction(0)), Math.round(fraction(1))];
  const start = (spare: number, offset: number) => clamp(Math.floor(spare / 2 + offset), 0, spare);
  const origin = toStored(
    view,
    start(view.width - width, fraction(2)),
    start(view.height - height, fraction(3)),
  );
  return { ...view, width, height, origin };
}
