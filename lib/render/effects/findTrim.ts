import type { Rect, Size } from '../../crop';
import { pixelsOf, roundSize, scaleSize, wholeOf } from '../../crop/rect';
import { BATCH_PIXELS, cropAnimation } from '../cropAnimation';
import type { PixelReader } from '../cropStill';
import { Deadline } from '../Deadline';
import { LARGEST_DECODED_LEVEL } from '../levels/encodeLevel';
import { levelSize } from '../levels/levelSizes';
import type { MemoryLease } from '../memory/MemoryLease';
import { toPixels } from '../pixels';
import { isAnimated, pageSize, type Pixels } from '../types';
import { findContent } from './findContent';

const BYTES_PER_PIXEL = 8;

/** The part of a page that lies within its plain border, in pixels of the original. All of it, if it is plain throughout. */
export async function findTrim(
  reader: PixelReader,
  page: number,
  lease: MemoryLease,
  timeoutMs = 0,
): Promise<Rect> {
  const size = pageSize(reader.file, page);
  const frames = await readFrames(reader, page, lease, new Deadline(timeoutMs));
  const [first] = frames;
  const found = await findContent(frames);
  if (!first || !found) return wholeOf(size);
  const [x, width] = toOriginal(found.x, found.width, first.width, size.width);
  const [y, height] = toOriginal(found.y, found.height, first.height, size.height);
  return { x, y, width, height };
}

/** At their own size, or reduced until they fit in memory. */
async function readFrames(
  reader: PixelReader,
  page: number,
  lease: MemoryLease,
  deadline: Deadline,
): Promise<Pixels[]> {
  const { file } = reader;
  const size: Size = pageSize(file, page);
  if (isAnimated(file)) {
    const scale = Math.min(1, Math.sqrt(LARGEST_DECODED_LEVEL / pixelsOf(size) / file.frames));
    const content = wholeOf(roundSize(scaleSize(size, scale)));
    const batch = Math.min(BATCH_PIXELS, pixelsOf(size) * file.frames) + pixelsOf(size);
    await lease.claim((pixelsOf(content) * file.frames + batch) * BYTES_PER_PIXEL);
    return (await cropAnimation(await reader.readOriginal(), { window: wholeOf(size), content }, deadline))
      .frames;
  }
  let level = 0;
  while (pixelsOf(levelSize(size, level)) > LARGEST_DECODED_LEVEL) level++;
  const image = await reader.openLevel(page, level);
  await lease.claim(pixelsOf(levelSize(size, level)) * BYTES_PER_PIXEL);
  return [await toPixels(deadline.limit(image))];
}

/** A reduced copy's outermost pixel of content is part border, which would stay as a thin line. So it goes too. */
function toOriginal(
  start: number,
  length: number,
  measured: number,
  side: number,
): [start: number, length: number] {
  const margin = measured < side && length > 2 ? 1 : 0;
  const from = start === 0 ? 0 : Math.floor(((start + margin) * side) / measured);
  const to = start + length === measured ? side : Math.ceil(((start + length - margin) * side) / measured);
  return [from, to - from];
}
