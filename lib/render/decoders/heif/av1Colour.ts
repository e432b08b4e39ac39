import type { StreamColour } from '../../colour/chooseColour';
import { bitReader } from './boxes';

const SEQUENCE_HEADER = 1;

/** What an AV1 stream says of its own colours, which counts where its container says nothing. */
export function readAv1Colour(stream: Buffer | undefined): (StreamColour & { isGrey: boolean }) | undefined {
  const header = stream && findSequenceHeader(stream);
  if (!header) return undefined;
  const read = bitReader(header);
  const profile = read(3);
  const isReduced = (read(2) & 1) === 1;
  if (isReduced) read(5);
  else skipOperatingPoints(read);
  read(read(4) + read(4) + 2); // the largest size
  if (!isReduced && read(1)) read(7); // frame numbers
  read(3);
  if (!isReduced) skipVideoTools(read);
  read(3);

  if (read(1) && profile === 2) read(1); // the depth
  const isGrey = profile !== 1 && read(1) === 1;
  const [primaries, transfer, matrix] = read(1) ? [read(8), read(8), read(8)] : [2, 2, 2];
  const isPlainRgb = !isGrey && primaries === 1 && transfer === 13 && matrix === 0;
  return { primaries, transfer, isGrey, isFullRange: isPlainRgb || read(1) === 1 };
}

function findSequenceHeader(stream: Buffer): Buffer | undefined {
  // It is the first unit, or follows a delimiter.
  for (let unit = 0, at = 0; unit < 4 && at < stream.length; unit++) {
    const flags = stream.readUInt8(at++);
    if (flags & 4) at++;
    let length = 0;
    for (let scale = 1, hasMore = flags & 2; hasMore; scale *= 128) {
      const byte = stream.readUInt8(at++);
      length += (byte & 127) * scale;
      hasMore = byte & 128;
    }
    if (flags >> 3 === SEQUENCE_HEADER) return stream.subarray(at);
    at += length;
  }
  return undefined;
}

function skipOperatingPoints(read: (bits: number) => number): void {
  let delayBits = 0;
  if (read(1)) {
    read(64); // timing
    let tickBits = 0;
    if (read(1)) while (!read(1)) tickBits++;
    read(tickBits);
    delayBits = read(1) ? read(5) + 1 : 0;
    if (delayBits) read(42);
  }
  const hasDisplayDelay = read(1);
  for (let left = read(5) + 1; left > 0; left--) {
    read(12);
    if (read(5) > 7) read(1);
    if (delayBits && read(1)) read(2 * delayBits + 1);
    if (hasDisplayDelay && read(1)) read(4);
  }
}

function skipVideoTools(read: (bits: number) => number): void {
  read(4);
  const hasOrderHint = read(1);
  if (hasOrderHint) read(2);
  const hasScreenTools = read(1) || read(1);
  if (hasScreenTools && !read(1)) read(1);
  if (hasOrderHint) read(3);
}
