export interface Box {
  type: string;
  body: Buffer;
}

/** The boxes that follow each other in `bytes`. One that is cut off ends where they do. */
export function readBoxes(bytes: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    const stated = bytes.readUInt32BE(at);
    const isLong = stated === 1 && at + 16 <= bytes.length;
    const length = isLong ? Number(bytes.readBigUInt64BE(at + 8)) : stated || bytes.length - at;
    if (length < 8) break;
    boxes.push({
      type: bytes.toString('latin1', at + 4, at + 8),
      body: bytes.subarray(at + (isLong ? 16 : 8), at + length),
    });
    at += length;
  }
  return boxes;
}

export const bodyOf = (boxes: Box[], type: string): Buffer | undefined =>
  boxes.find((box) => box.type === type)?.body;

/** Strings are Latin-1, and numbers take four bytes. */
export function writeBox(type: string, ...parts: (Buffer | string | number)[]): Buffer {
  const toBytes = (part: (typeof parts)[number]) => {
    if (typeof part === 'number') return Buffer.of(part >>> 24, part >>> 16, part >>> 8, part);
    return typeof part === 'string' ? Buffer.from(part, 'latin1') : part;
  };
  const box = Buffer.concat([0, type, ...parts].map(toBytes));
  box.writeUInt32BE(box.length);
  return box;
}

/** Gives a function that reads the next so many bits. */
export function bitReader(bytes: Buffer): (count: number) => number {
  let at = 0;
  return (count) => {
    let value = 0;
    for (const end = at + count; at < end; at++)
      value = value * 2 + ((bytes.readUInt8(at >> 3) >> (7 - (at & 7))) & 1);
    return value;
  };
}
