import { readFileSync } from 'node:fs';
import { writeBox } from '../../lib/render/decoders/heif/boxes';
import { codedItemOf, readPrimaryItem } from '../../lib/render/decoders/heif/readItems';

export const fixture = (name) => readFileSync(`e2e/fixtures/${name}`);

const shorts = (...values) => Buffer.from(values.flatMap((value) => [value >> 8, value & 255]));

export const nclx = (primaries, transfer) =>
  writeBox('colr', 'nclx', shorts(primaries, transfer, 6), Buffer.of(128));

/**
 * A grid as phones write it, which repeats the first tile of a HEIC or AVIF and so is cheap to make at any size.
 * The primary item comes last.
 */
export function heifGrid(tileFile, { width, height, properties = [], alsoOnTiles = [], brand = undefined }) {
  const tile = codedItemOf(readPrimaryItem(tileFile));
  const data = tile.readData();
  const tileSize = tile.properties.find(({ type }) => type === 'ispe').body;
  const [columns, rows] = [width, height].map((side, axis) =>
    Math.ceil(side / tileSize.readUInt32BE(4 + axis * 4)),
  );
  const tileIds = Array.from({ length: columns * rows }, (_, index) => index + 1);
  const gridId = tileIds.length + 1;
  const grid = Buffer.concat([Buffer.of(0, 0, rows - 1, columns - 1), shorts(width, height)]);

  const ofTiles = tile.properties
    .filter(({ type }) => type !== 'colr')
    .map(({ type, body }) => writeBox(type, body))
    .concat(alsoOnTiles);
  const ofGrid = [writeBox('ispe', 0, width, height), ...properties];
  const link = (id, boxes, first) => [
    shorts(id),
    Buffer.of(boxes.length, ...boxes.map((_, at) => 0x81 + first + at)),
  ];
  const usual = tile.type === 'av01' ? 'avif' : 'heic';
  const fileType = writeBox('ftyp', brand ?? usual, 0, 'mif1', usual);
  const place = (id, offset, length) => [shorts(id, 0, 1), fileType.length + 8 + offset, length];
  const info = (id, type) => writeBox('infe', 2 << 24, shorts(id, 0), type, '\0');

  const meta = writeBox(
    'meta',
    0,
    writeBox('hdlr', 0, 0, 'pict', 0, 0, 0, '\0'),
    writeBox('pitm', 0, shorts(gridId)),
    writeBox(
      'iloc',
      0,
      shorts(0x4400, gridId),
      ...tileIds.flatMap((id) => place(id, grid.length, data.length)),
      ...place(gridId, 0, grid.length),
    ),
    writeBox('iinf', 0, shorts(gridId), ...tileIds.map((id) => info(id, tile.type)), info(gridId, 'grid')),
    writeBox('iref', 0, writeBox('dimg', shorts(gridId, tileIds.length, ...tileIds))),
    writeBox(
      'iprp',
      writeBox('ipco', ...ofTiles, ...ofGrid),
      writeBox(
        'ipma',
        0,
        gridId,
        ...tileIds.flatMap((id) => link(id, ofTiles, 0)),
        ...link(gridId, ofGrid, ofTiles.length),
      ),
    ),
  );
  return Buffer.concat([fileType, writeBox('mdat', grid, data), meta]);
}
