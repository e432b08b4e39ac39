const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FIRST_BODY = RIFF_HEADER_BYTES + CHUNK_HEADER_BYTES;
const FEATURES_BYTES = 10;
const [HAS_XMP, HAS_ALPHA] = [0x04, 0x10];
const FOURTEEN_BITS = 0x3fff;

const nameAt = (file: Buffer, at: number) => file.toString('latin1', at, at + 4);

function chunk(name: string, body: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.from(`${name}0000`), body, Buffer.alloc(body.length % 2)]);
  bytes.writeUInt32LE(body.length, 4);
  return bytes;
}

/** Only the extended format, which starts with a VP8X chunk, may hold metadata. */
const isExtended = (file: Buffer) => nameAt(file, RIFF_HEADER_BYTES) === 'VP8X';

export const isLosslessWebp = (file: Buffer): boolean =>
  nameAt(file, isExtended(file) ? FIRST_BODY + FEATURES_BYTES : RIFF_HEADER_BYTES) === 'VP8L';

function readSimpleHeader(file: Buffer) {
  if (!isLosslessWebp(file)) {
    const side = (at: number) => file.readUInt16LE(FIRST_BODY + at) & FOURTEEN_BITS;
    return { width: side(6), height: side(8), hasAlpha: false };
  }
  const bits = file.readUInt32LE(FIRST_BODY + 1);
  const side = (shift: number) => ((bits >>> shift) & FOURTEEN_BITS) + 1;
  return { width: side(0), height: side(14), hasAlpha: Boolean((bits >>> 28) & 1) };
}

function featuresOf(simpleFile: Buffer): Buffer {
  const { width, height, hasAlpha } = readSimpleHeader(simpleFile);
  const body = Buffer.alloc(FEATURES_BYTES);
  body.writeUInt8(hasAlpha ? HAS_ALPHA : 0);
  body.writeUIntLE(width - 1, 4, 3);
  body.writeUIntLE(height - 1, 7, 3);
  return chunk('VP8X', body);
}

export function webpWithXmp(file: Buffer, xmp: Buffer): Buffer {
  const bytes = Buffer.concat([
    file.subarray(0, RIFF_HEADER_BYTES),
    ...(isExtended(file) ? [] : [featuresOf(file)]),
    file.subarray(RIFF_HEADER_BYTES),
    chunk('XMP ', xmp),
  ]);
  bytes.writeUInt32LE(bytes.length - CHUNK_HEADER_BYTES, 4);
  bytes.writeUInt8(bytes.readUInt8(FIRST_BODY) | HAS_XMP, FIRST_BODY);
  return bytes;
}
