import type { FileFormat } from '../../crop';

/** Detects a truncated file. Decoders pad one silently, or lose the reason when several fail at once. */
export function isCutOff(bytes: Buffer, format: FileFormat): boolean {
  if (format === 'jpeg') return isJpegCutOff(bytes);
  if (format === 'gif') return isGifCutOff(bytes);
  if (format === 'heic' || format === 'avif') return isLastBoxCutOff(bytes);
  // The header of a run-length encoded BMP gives where its pixels start and how long they are.
  if (format === 'bmp')
    return (
      bytes.length < 38 ||
      ([1, 2].includes(bytes.readUInt32LE(30)) &&
        bytes.readUInt32LE(10) + bytes.readUInt32LE(34) > bytes.length)
    );
  return false;
}

function isJpegCutOff(bytes: Buffer): boolean {
  const [START_OF_SCAN, END] = [0xda, Buffer.from([0xff, 0xd9])];
  // Skips the metadata, whose thumbnail has an end marker of its own.
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN) {
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return !bytes.includes(END, at);
}

function isGifCutOff(bytes: Buffer): boolean {
  const [EXTENSION, FRAME] = [0x21, 0x2c];
  const paletteLength = (flags = 0) => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let at = 13 + paletteLength(bytes[10]);
  while (bytes[at] === EXTENSION || bytes[at] === FRAME) {
    at += bytes[at] === FRAME ? 11 + paletteLength(bytes[at + 9]) : 2;
    while (bytes[at]) at += (bytes[at] ?? 0) + 1;
    at++;
  }
  // Some encoders leave out the closing byte, so ending right after a block is no fault.
  return at > bytes.length;
}

function isLastBoxCutOff(bytes: Buffer): boolean {
  for (let at = 0; at + 16 <= bytes.length;) {
    const stated = bytes.readUInt32BE(at);
    const length = stated === 1 ? Number(bytes.readBigUInt64BE(at + 8)) : stated;
    if (length < 8) return false;
    // Some phones append data of their own, which is no box.
    if (at + length > bytes.length)
      return ['mdat', 'meta'].includes(bytes.toString('latin1', at + 4, at + 8));
    at += length;
  }
  return false;
}
