import sharp, { type Sharp } from 'sharp';
import type { Size } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import type { TypedBytes } from '../../store/disk/seal';
import { FILE_FORMATS } from '../decoders/formats';
import type { MemoryLease } from '../memory/MemoryLease';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import { pageSize, type FileFacts } from '../types';
import { LARGEST_DECODED_LEVEL, codingFor, encodeHalfLevel, encodeLevel } from './encodeLevel';
import { halfLevels, levelSize, smallestLevel } from './levelSizes';

/** A phone's photo in this range decodes in a second or two, and most are never cropped at full size. */
const LEVEL_0_ON_DEMAND = { from: 1e6, to: 26e6 };
/** The rows that libvips holds while it streams, at four bytes a pixel. */
const ROWS_IN_FLIGHT = 1024;

/** The largest level that an upload stores. For most formats the original serves as level 0. */
export function firstStoredLevel(file: FileFacts): number {
  const { slow, compact } = FILE_FORMATS[file.format];
  const isOnDemand =
    compact && pixelsOf(file) > LEVEL_0_ON_DEMAND.from && pixelsOf(file) <= LEVEL_0_ON_DEMAND.to;
  return slow && !isOnDemand ? 0 : 1;
}

/** The largest level as it is encoded and stored, and the largest that is held as pixels. */
function buildingCost(file: FileFacts, largest: Size): number {
  const pixels = pixelsOf(largest);
  const isLossy = FILE_FORMATS[file.format].lossy && !file.hasAlpha;
  const decoded = Math.min(pixels, LARGEST_DECODED_LEVEL) * (file.hasAlpha ? 12 : 6);
  return (
    pixels * (isLossy ? 0.75 : 5) + decoded + largest.width * Math.min(largest.height, ROWS_IN_FLIGHT) * 4
  );
}

/** Decodes a page once and makes its levels, each from the one before. `smallest` is the last of them. */
export async function buildLevels(bytes: Buffer, file: FileFacts, page: number, lease: MemoryLease) {
  const size = pageSize(file, page);
  const [first, last] = [firstStoredLevel(file), smallestLevel(size)];
  const halves = halfLevels(file);
  const largest = halves.includes(0.5) ? 0 : Math.min(first, last);
  await lease.claim(buildingCost(file, levelSize(size, largest)));
  let image = await FILE_FORMATS[file.format].decoder.open(bytes, page, size, lease);
  const { hasAlpha } = await image.metadata();
  const coding = codingFor(bytes, file, hasAlpha);
  // Resizing multiplies by alpha, and in 8 bits that would darken every level a little more than the last.
  const forResizing = (level: Sharp) => (hasAlpha ? level.pipelineColourspace('rgb16') : level);

  const levels = new Map<number, TypedBytes>();
  for (let level = largest; level <= last; level++) {
    const target = levelSize(size, level);
    if (level > 0) image = resizeTo(image, target);
    if (pixelsOf(target) > LARGEST_DECODED_LEVEL) {
      const entry = await encodeLevel(image, target, coding);
      levels.set(level, entry);
      if (level > 0) image = forResizing(sharp(entry.bytes, { limitInputPixels: false }));
    } else {
      const pixels = await toPixels(image);
      if (level >= first) levels.set(level, await encodeLevel(fromPixels(pixels), target, coding));
      image = forResizing(fromPixels(pixels));
    }
    const half = level + 0.5;
    if (halves.includes(half)) levels.set(half, await encodeHalfLevel(image.clone(), levelSize(size, half)));
  }
  return { levels, smallest: image };
}

/** A level that no upload stores: a photo at its full size, or a drawing beyond it. */
export async function buildLargeLevel(
  bytes: Buffer,
  file: FileFacts,
  page: number,
  level: number,
  lease: MemoryLease,
) {
  const size = levelSize(pageSize(file, page), level);
  await lease.claim(buildingCost(file, size));
  const image = await FILE_FORMATS[file.format].decoder.open(bytes, page, size, lease);
  return new Map([[level, await encodeLevel(image, size, codingFor(bytes, file, file.hasAlpha))]]);
}
