import { unsupported } from './refusals';

const FILE_HEADER_BYTES = 14;
const WINDOWS_HEADERS = [40, 52, 56, 108, 124];
const [PLAIN, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 3, 6];
const PLAIN_MASKS: Record<number, number[]> = { 16: [0x7c00, 0x3e0, 0x1f], 32: [0xff0000, 0xff00, 0xff] };
const SAVE_AS_PNG = 'Save it as PNG, and upload that.';

export function readBmpHeader(bytes: Buffer) {
  const headerBytes = bytes.readUInt32LE(FILE_HEADER_BYTES);
  if (!WINDOWS_HEADERS.includes(headerBytes)) throw unsupported('an OS/2 BMP', SAVE_AS_PNG);
  const [bits, compression] = [bytes.readUInt16LE(28), bytes.readUInt32LE(30)];
  const rareKind = rareKindOf(bits, compression);
  if (rareKind) throw unsupported(rareKind, SAVE_AS_PNG);
  const width = bytes.readInt32LE(18);
  // A negative height means that the rows are stored from the top.
  const height = Math.abs(bytes.readInt32LE(22));
  if (width <= 0 || height === 0) throw new Error('it has no size');

  const maskAt = (index: number) => bytes.readUInt32LE(54 + index * 4);
  const plainMasks = PLAIN_MASKS[bits];
  const statesAlpha =
    (headerBytes >= 56 && (bits === 32 || compression !== PLAIN)) || compression === ALPHA_BIT_FIELDS;
  const masks = plainMasks && [
    ...(compression === PLAIN ? plainMasks : [0, 1, 2].map(maskAt)),
    statesAlpha ? maskAt(3) : 0,
  ];
  const profile = headerBytes === 124 ? embeddedProfile(bytes) : undefined;
  return { width, height, headerBytes, masks, hasAlpha: Boolean(masks?.[3]), profile };
}

function rareKindOf(bits: number, compression: number): string | undefined {
  if ((compression === BIT_FIELDS && bits === 1) || (compression === 4 && bits === 24)) return 'an OS/2 BMP';
  if (compression === 4 || compression === 5)
    return `a BMP that wraps a ${compression === 4 ? 'JPEG' : 'PNG'}`;
  if (compression >= 11 && compression <= 13) return 'a CMYK BMP';
  return bits === 2 || bits === 64 ? `a BMP with ${bits} bits a pixel` : undefined;
}

function embeddedProfile(bytes: Buffer): Buffer | undefined {
  if (bytes.toString('latin1', 70, 74) !== 'DEBM') return undefined;
  const start = FILE_HEADER_BYTES + bytes.readUInt32LE(126);
  const profile = bytes.subarray(start, start + bytes.readUInt32LE(130));
  return profile.length > 0 ? profile : undefined;
}
