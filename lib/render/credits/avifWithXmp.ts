import { bitReader, bodyOf, readBoxes, writeBox } from '../decoders/heif/boxes';

const BOX_HEADER_BYTES = 8;
/** A box's version and flags. */
const VERSION_BYTES = 4;
const HIDDEN_ITEM = (2 << 24) | 1;

/** Where an item's bytes are, counted from the start of the file. */
interface Location {
  id: number;
  extents: [offset: number, length: number][];
}

const short = (value: number) => Buffer.of(value >> 8, value);

function readLocations(body: Buffer): Location[] {
  const read = bitReader(body);
  if (read(32) !== 0) throw new Error('The AVIF encoder has written an unknown kind of item list.');
  const [offsetBits, lengthBits, baseBits] = [read(4) * 8, read(4) * 8, read(4) * 8];
  read(4); // reserved
  return Array.from({ length: read(16) }, () => {
    const id = read(16);
    read(16); // which file
    const base = read(baseBits);
    return {
      id,
      extents: Array.from({ length: read(16) }, () => [base + read(offsetBits), read(lengthBits)]),
    };
  });
}

/** With four bytes for each offset and length. */
const writeLocations = (locations: Location[], shift: number) =>
  writeBox(
    'iloc',
    0,
    '\x44\0',
    short(locations.length),
    ...locations.flatMap(({ id, extents }) => [
      ...[id, 0, extents.length].map(short),
      ...extents.flatMap(([offset, length]) => [offset + shift, length]),
    ]),
  );

/** Adds an item that describes the picture. It takes a still as libheif writes it: `ftyp`, `meta`, and `mdat` last. */
export function avifWithXmp(file: Buffer, xmp: Buffer): Buffer {
  const metaStart = file.readUInt32BE(0);
  const dataStart = metaStart + file.readUInt32BE(metaStart);
  const boxes = readBoxes(file.subarray(metaStart + BOX_HEADER_BYTES + VERSION_BYTES, dataStart));
  const [listed, infos, primary] = ['iloc', 'iinf', 'pitm'].map((type) => bodyOf(boxes, type));
  if (!listed || !infos || !primary) throw new Error('The AVIF encoder has written no list of items.');

  const locations = readLocations(listed);
  const id = Math.max(...locations.map((location) => location.id)) + 1;
  locations.push({ id, extents: [[file.length, xmp.length]] });
  const info = writeBox('infe', HIDDEN_ITEM, short(id), short(0), 'mime\0application/rdf+xml\0');
  const reference = writeBox('cdsc', short(id), short(1), primary.subarray(VERSION_BYTES));
  const kept = boxes.filter(({ type }) => !['iloc', 'iinf', 'iref'].includes(type));
  const writeMeta = (shift: number) =>
    writeBox(
      'meta',
      0,
      ...kept.map(({ type, body }) => writeBox(type, body)),
      writeLocations(locations, shift),
      writeBox('iinf', 0, short(locations.length), infos.subarray(VERSION_BYTES + 2), info),
      writeBox('iref', bodyOf(boxes, 'iref') ?? 0, reference),
    );

  const growth = writeMeta(0).length - (dataStart - metaStart);
  const data = writeBox('mdat', file.subarray(dataStart + BOX_HEADER_BYTES), xmp);
  return Buffer.concat([file.subarray(0, metaStart), writeMeta(growth), data]);
}
