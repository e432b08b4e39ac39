import type { Point, Size } from '../crop';

const TAGS = {
  orientation: 0x0112,
  exifDirectory: 0x8769,
  subjectArea: 0x9214,
  width: 0xa002,
  height: 0xa003,
};
const PREFIX = 'Exif\0\0';
const SHORT = 3;
const ENTRY_BYTES = 12;

export interface Exif extends Partial<Size> {
  orientation?: number;
  /** The centre of SubjectArea, in the pixels that `width` and `height` describe. */
  subject?: Point;
}

/**
 * Throws on a truncated block. A general reader would decode every tag, and tags that overlap can make that
 * take gigabytes.
 */
export function readExif(exif: Uint8Array): Exif {
  const start = String.fromCharCode(...exif.subarray(0, PREFIX.length)) === PREFIX ? PREFIX.length : 0;
  const view = new DataView(exif.buffer, exif.byteOffset + start, exif.length - start);
  const littleEndian = view.getUint8(0) === 'I'.charCodeAt(0);
  const short = (at: number) => view.getUint16(at, littleEndian);
  const long = (at: number) => view.getUint32(at, littleEndian);

  /** The first two numbers of a tag. */
  function read(directory: number, tag: number): number[] {
    const entries = Array.from({ length: short(directory) }, (_, at) => directory + 2 + at * ENTRY_BYTES);
    const entry = entries.find((at) => short(at) === tag);
    if (entry === undefined) return [];
    const [size, number] = short(entry + 2) === SHORT ? [2, short] : [4, long];
    const count = long(entry + 4);
    const values = count * size > 4 ? long(entry + 8) : entry + 8;
    return Array.from({ length: Math.min(count, 2) }, (_, at) => number(values + at * size));
  }

  const [orientation] = read(long(4), TAGS.orientation);
  const [directory] = read(long(4), TAGS.exifDirectory);
  if (!directory) return { orientation };
  const [x, y] = read(directory, TAGS.subjectArea);
  const [width] = read(directory, TAGS.width);
  const [height] = read(directory, TAGS.height);
  return { orientation, width, height, subject: x === undefined || y === undefined ? undefined : { x, y } };
}

/** In fractions of the stored pixels, unless they were resized since the camera wrote it. */
export function subjectPoint(exif: Exif, stored: Size): Point | undefined {
  const { subject, width = stored.width, height = stored.height } = exif;
  if (!subject || width !== stored.width || height !== stored.height) return undefined;
  return { x: subject.x / width, y: subject.y / height };
}
