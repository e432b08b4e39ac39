import { crc32 } from 'node:zlib';
import type { ColourClaims } from '../colour/chooseColour';
import type { Primaries } from '../colour/primaries';

const SIGNATURE_BYTES = 8;
export const PNG_XMP_KEYWORD = 'XML:com.adobe.xmp';

export function* eachChunk(bytes: Buffer) {
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    yield { at, name: bytes.toString('latin1', at + 4, at + 8), data: bytes.subarray(at + 8, end) };
    at = end + 4;
  }
}

export function writeChunk(name: string, data: Buffer = Buffer.alloc(0)): Buffer {
  const chunk = Buffer.concat([Buffer.from(`0000${name}`), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** The chunks before a PNG's pixels that sharp does not report. */
export function readPngChunks(bytes: Buffer) {
  const chunks = new Map<string, Buffer>();
  for (const { name, data } of eachChunk(bytes)) {
    if (name === 'IDAT') break;
    chunks.set(name, data);
  }
  const chunk = (name: string, length: number) =>
    chunks.get(name)?.length === length ? chunks.get(name) : undefined;
  const fraction = (data: Buffer, index = 0) => data.readUInt32BE(index * 4) / 100_000;
  const [cicp, gamma, corners] = [chunk('cICP', 4), chunk('gAMA', 4), chunk('cHRM', 32)];
  const claims: ColourClaims = {
    cicp: cicp && { primaries: cicp.readUInt8(0), transfer: cicp.readUInt8(1), isLimited: cicp[3] === 0 },
    png: {
      isSrgb: chunks.has('sRGB'),
      gamma: gamma && fraction(gamma),
      // The white point comes first in the chunk.
      primaries:
        corners &&
        ([2, 3, 4, 5, 6, 7, 0, 1].map((index) => fraction(corners, index)) as unknown as Primaries),
    },
  };
  const frames = chunk('acTL', 8)?.readUInt32BE() ?? 0;
  return { claims, frames, hasStandIn: frames > 0 && !chunks.has('fcTL') };
}

/** An animation's still picture may be a stand-in that no browser shows. This puts the first frame in its place. */
export function withFirstFrame(bytes: Buffer): Buffer {
  if (bytes.toString('latin1', 1, 4) !== 'PNG' || !readPngChunks(bytes).hasStandIn) return bytes;
  const chunks = [...eachChunk(bytes)];
  const [first, second] = chunks.filter(({ name }) => name === 'fcTL');
  const isOfFullSize = first?.data.subarray(4, 12).equals(bytes.subarray(16, 24));
  if (!first || !isOfFullSize) return bytes;
  const frame = chunks.filter(({ name, at }) => name === 'fdAT' && at < (second?.at ?? Infinity));
  return Buffer.concat([
    bytes.subarray(0, chunks.find(({ name }) => name === 'IDAT')?.at),
    ...frame.map(({ data }) => writeChunk('IDAT', data.subarray(4))),
    writeChunk('IEND'),
  ]);
}
