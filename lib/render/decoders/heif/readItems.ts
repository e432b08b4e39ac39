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

/** `undefined` for a file that has tracks only. */
export function readPrimaryItem(bytes: Buffer): Item | undefined {
  const meta = readBoxes(bodyOf(readBoxes(bytes), 'meta')?.subarray(4));
  const [primary, infos] = [bodyOf(meta, 'pitm'), bodyOf(meta, 'iinf')];
  if (!primary || !infos) return undefined;
  const types = new Map(
    readBoxes(infos.subarray(infos[0] ? 8 : 6)).map(({ body }) => {
      const idBytes = body[0] === 3 ? 4 : 2;
      return [body.readUIntBE(4, idBytes), body.toString('latin1', 6 + idBytes, 10 + idBytes)];
    }),
  );
  const properties = readProperties(readBoxes(bodyOf(meta, 'iprp')));
  const references = readReferences(bodyOf(meta, 'iref'));
  const isAlpha = (id: number) => ALPHA_KINDS.test(String(bodyOf(properties.get(id) ?? [], 'auxC')));

  function itemOf(id: number | undefined, depth: number): Item | undefined {
    if (id === undefined || depth > DEEPEST_NESTING) return undefined;
    const own = (kind: string) => references.find(({ type, from }) => type === kind && from === id);
    const alpha = references.find(({ type, from, to }) => type === 'auxl' && to === id && isAlpha(from));
    return {
      type: types.get(id) ?? '',
      properties: properties.get(id) ?? [],
      part: itemOf(own('dimg')?.to, depth + 1),
      alpha: itemOf(alpha?.from, depth + 1),
      isPremultiplied: own('prem') !== undefined,
      readData: () => readFirstExtent(bytes, meta, id),
    };
  }
  return itemOf(primary.readUIntBE(4, primary[0] ? 4 : 2), 0);
}

/** The item whose data is that of a codec. */
export const codedItemOf = (item: Item): Item => (item.part ? codedItemOf(item.part) : item);

function readReferences(body: Buffer | undefined) {
  const idBytes = body?.[0] ? 4 : 2;
  return readBoxes(body?.subarray(4))
    .filter((box) => box.body.length > idBytes + 2)
    .map((box) => ({
      type: box.type,
      from: box.body.readUIntBE(0, idBytes),
      to: box.body.readUIntBE(idBytes + 2, idBytes),
    }));
}

function readProperties(boxes: Box[]): Map<number, Box[]> {
  const all = readBoxes(bodyOf(boxes, 'ipco'));
  const byItem = new Map<number, Box[]>();
  for (const { body } of boxes.filter(({ type }) => type === 'ipma')) {
    const read = bitReader(body);
    const [version, flags] = [read(8), read(24)];
    const indexBits = flags & 1 ? 15 : 7;
    for (let left = read(32); left > 0; left--) {
      const id = read(version ? 32 : 16);
      const indexes = Array.from({ length: read(8) }, () => read(1 + indexBits) % 2 ** indexBits);
      byItem.set(
        id,
        indexes.flatMap((index) => all[index - 1] ?? []),
      );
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
