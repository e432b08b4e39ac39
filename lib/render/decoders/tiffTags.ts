/** Gives the first few numbers of a tag, or none if the directory lacks it. */
export type Directory = (tag: number) => number[];

const TYPE_BYTES: Record<number, 2 | 4 | 8> = { 3: 2, 4: 4, 13: 4, 16: 8, 18: 8 };
const MAX_VALUES = 16;

/** Reads the directories of a TIFF, a BigTIFF or an EXIF block. What lies beyond the end reads as zero. */
export function openTiffTags(bytes: Buffer) {
  const isLittleEndian = bytes.toString('latin1', 0, 2) === 'II';
  function number(at: number, length: number): number {
    if (at + length > bytes.length) return 0;
    if (length === 8) return Number(isLittleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return isLittleEndian ? bytes.readUIntLE(at, length) : bytes.readUIntBE(at, length);
  }
  const isBig = number(2, 2) === 43;
  const [countBytes, offsetBytes, entryBytes] = isBig ? [8, 8, 20] : [2, 4, 12];
  const endOf = (directory: number) => directory + countBytes + number(directory, countBytes) * entryBytes;

  /** Where a tag's values lie, how many they are, and the bytes of each. */
  function find(start: number, tag: number) {
    const end = Math.min(endOf(start), bytes.length);
    for (let entry = start + countBytes; entry < end; entry += entryBytes) {
      if (number(entry, 2) !== tag) continue;
      const length = TYPE_BYTES[number(entry + 2, 2)] ?? 1;
      const [count, field] = [number(entry + 4, offsetBytes), entry + 4 + offsetBytes];
      return { at: count * length > offsetBytes ? number(field, offsetBytes) : field, count, length };
    }
    return { at: 0, count: 0, length: 1 };
  }

  const directoryAt =
    (start: number): Directory =>
    (tag) => {
      const { at, count, length } = find(start, tag);
      return Array.from({ length: Math.min(count, MAX_VALUES) }, (_, index) =>
        number(at + index * length, length),
      );
    };

  /** The whole value of a tag in the first directory. */
  function bytesInFirst(tag: number): Buffer {
    const { at, count, length } = find(number(offsetBytes, offsetBytes), tag);
    return bytes.subarray(at, at + count * length);
  }

  const starts = new Set<number>();
  for (let at = number(offsetBytes, offsetBytes); at && !starts.has(at); at = number(endOf(at), offsetBytes))
    starts.add(at);
  return { directories: [...starts].map(directoryAt), directoryAt, bytesInFirst };
}

/** Some containers put a name before the block. */
export const openExifTags = (exif: Buffer) =>
  openTiffTags(exif.subarray(exif.toString('latin1', 0, 4) === 'Exif' ? 6 : 0));

const [EXIF_DIRECTORY, INTEROPERABILITY, COLOUR_SPACE, INTEROPERABILITY_INDEX] = [0x8769, 0xa005, 0xa001, 1];

/** A camera that is set to Adobe RGB embeds no profile. It writes the index R03 instead. */
export function exifSaysAdobeRgb(exif: Buffer): boolean {
  const { directories, directoryAt } = openExifTags(exif);
  const details = directories[0]?.(EXIF_DIRECTORY).map(directoryAt)[0];
  const [space] = details?.(COLOUR_SPACE) ?? [];
  const index = details?.(INTEROPERABILITY).map(directoryAt)[0]?.(INTEROPERABILITY_INDEX) ?? [];
  // 1 is sRGB, which a program that converted the picture writes while it leaves the index.
  return space === 2 || (space !== 1 && String.fromCharCode(...index).startsWith('R03'));
}
