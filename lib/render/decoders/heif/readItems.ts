import { bitReader, bodyOf, readBoxes, type Box } from './boxes';

/** A picture of a HEIF file, or one of its parts. */
export interface Item {
  type: string;
  /** In the order in which they apply. */
  properties: Box[];
  /** The first item that this one is made from, such as a grid's first tile. */
  part?: Item;
  alpha?: Item;
  isPremultiplied: boolean;
  /** The start of its coded data. */
  readData(): Buffer | undefined;
}

const DEEPEST_NESTING = 4;
const ALPHA_KINDS = /auxiliary:alpha|auxid:1/;

export const isTransform = ({ type }: Box): boolean => ['clap', 'irot', 'imir'].includes(type);

const metaOf = (bytes: Buffer) => readBoxes(bodyOf(readBoxes(bytes), 'meta')?.subarray(4));

/** `undefined` for a file that has tracks only. */
export function readPrimaryItem(bytes: Buffer): Item | undefined {
  const meta = metaOf(bytes);
  const [primary, infos] = [bodyOf(meta, 'pitm'), bodyOf(meta, 'iinf')];
  if (!primary || !infos) return undefined;
  const types = new Map(
    readBoxes(infos.subarray(infos[0] ? 8 : 6)).map(({ body }) => {
      const idBytes = body[0] === 3 ? 4 : 2;
      return [body.readUIntBE(4, idBytes), body.toString('latin1', 6 + idBytes, 10 + idBytes)];
    }),
  );
  const links = readLinks(meta);
  const propertiesOf = (id: number) => links.get(id)?.map(({ box }) => box) ?? [];
  const references = readReferences(bodyOf(meta, 'iref'));
  const isAlpha = (id: number) => ALPHA_KINDS.test(String(bodyOf(propertiesOf(id), 'auxC')));

  function itemOf(id: number | undefined, depth: number): Item | undefined {
    if (id === undefined || depth > DEEPEST_NESTING) return undefined;
    const own = (kind: string) => references.find(({ type, from }) => type === kind && from === id);
    const alpha = references.find(({ type, from, to }) => type === 'auxl' && to[0] === id && isAlpha(from));
    return {
      type: types.get(id) ?? '',
      properties: propertiesOf(id),
      part: itemOf(own('dimg')?.to[0], depth + 1),
      alpha: itemOf(alpha?.from, depth + 1),
      isPremultiplied: own('prem') !== undefined,
      readData: () => readFirstExtent(bytes, meta, id),
    };
  }
  return itemOf(primary.readUIntBE(4, primary[0] ? 4 : 2), 0);
}

/** The item whose data is that of a codec. */
export const codedItemOf = (item: Item): Item => (item.part ? codedItemOf(item.part) : item);

/**
 * Some versions of libavif repeat a grid's turn or cut on each of its tiles, and libheif would apply both.
 * This gives the file without the repeats.
 */
export function withPlainTiles(original: Buffer, { type, properties, part }: Item): Buffer {
  const isRepeat = (box: Box) => isTransform(box) && properties.some(({ body }) => body.equals(box.body));
  if (type !== 'grid' || !part?.properties.some(isRepeat)) return original;
  const bytes = Buffer.from(original);
  const meta = metaOf(bytes);
  const links = readLinks(meta);
  const tiles = readReferences(bodyOf(meta, 'iref')).flatMap(({ type, to }) => (type === 'dimg' ? to : []));
  for (const { box, entry } of tiles.flatMap((id) => links.get(id) ?? [])) if (isRepeat(box)) entry.fill(0);
  return bytes;
}

function readReferences(body: Buffer | undefined) {
  const idBytes = body?.[0] ? 4 : 2;
  return readBoxes(body?.subarray(4)).map(({ type, body }) => {
    const read = bitReader(body);
    return { type, from: read(idBytes * 8), to: Array.from({ length: read(16) }, () => read(idBytes * 8)) };
  });
}

/** Each item's properties, with the bytes that link it to each. */
function readLinks(meta: Box[]) {
  const boxes = readBoxes(bodyOf(meta, 'iprp'));
  const all = readBoxes(bodyOf(boxes, 'ipco'));
  const byItem = new Map<number, { box: Box; entry: Buffer }[]>();
  for (const { body } of boxes.filter(({ type }) => type === 'ipma')) {
    const [idBytes, entryBytes] = [body[0] ? 4 : 2, body.readUInt8(3) & 1 ? 2 : 1];
    for (let left = body.readUInt32BE(4), at = 8; left > 0; left--) {
      const [id, count] = [body.readUIntBE(at, idBytes), body.readUInt8(at + idBytes)];
      at += idBytes + 1;
      const entries = Array.from({ length: count }, () => body.subarray(at, (at += entryBytes)));
      const linkOf = (entry: Buffer) => {
        // The highest bit says whether the property is essential.
        const box = all[(entry.readUIntBE(0, entryBytes) % 2 ** (entryBytes * 8 - 1)) - 1];
        return box ? { box, entry } : [];
      };
      byItem.set(id, entries.flatMap(linkOf));
    }
  }
  return byItem;
}

function readFirstExtent(bytes: Buffer, meta: Box[], wanted: number): Buffer | undefined {
  const locations = bodyOf(meta, 'iloc');
  if (!locations) return undefined;
  const read = bitReader(locations);
  const version = read(32) >>> 24;
  const [offsetBits, lengthBits, baseBits, indexBits] = [read(4) * 8, read(4) * 8, read(4) * 8, read(4) * 8];
  const idBits = version < 2 ? 16 : 32;
  const extentBits = (version > 0 ? indexBits : 0) + offsetBits + lengthBits;
  for (let left = read(idBits); left > 0; left--) {
    const id = read(idBits);
    const isInMeta = version > 0 && read(16) === 1;
    read(16); // which file
    const [base, extents] = [read(baseBits), read(16)];
    if (id === wanted) {
      read(extentBits - offsetBits - lengthBits);
      const [start, length] = [base + read(offsetBits), read(lengthBits)];
      return (isInMeta ? bodyOf(meta, 'idat') : bytes)?.subarray(start, length ? start + length : undefined);
    }
    read(extents * extentBits);
  }
  return undefined;
}
