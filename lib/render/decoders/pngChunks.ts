import type { ColourClaims } from '../colour/chooseColour';
import type { Primaries } from '../colour/primaries';

const SIGNATURE_BYTES = 8;

/** What a PNG says before its pixels, and sharp does not pass on. */
export function readPngChunks(bytes: Buffer): Pick<ColourClaims, 'cicp' | 'png'> & { isAnimated: boolean } {
  const chunks = new Map<string, Buffer>();
  for (let at = SIGNATURE_BYTES; at + 8 <= bytes.length && !chunks.has('IDAT');) {
    const end = at + 8 + bytes.readUInt32BE(at);
    chunks.set(bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + 8, end));
    at = end + 4;
  }
  const chunk = (name: string, length: number) =>
    chunks.get(name)?.length === length ? chunks.get(name) : undefined;
  const fraction = (data: Buffer, index = 0) => data.readUInt32BE(index * 4) / 100_000;
  const [cicp, gamma, corners] = [chunk('cICP', 4), chunk('gAMA', 4), chunk('cHRM', 32)];
  return {
    isAnimated: (chunk('acTL', 8)?.readUInt32BE() ?? 0) > 1,
    cicp: cicp && { primaries: cicp.readUInt8(0), transfer: cicp.readUInt8(1), isLimited: cicp[3] === 0 },
    png: {
      isSrgb: chunks.has('sRGB'),
      gamma: gamma && fraction(gamma),
      // The chunk begins with white.
      primaries:
        corners &&
        ([2, 3, 4, 5, 6, 7, 0, 1].map((index) => fraction(corners, index)) as unknown as Primaries),
    },
  };
}
