import type { Sharp } from 'sharp';
import type { Deadline } from './Deadline';
import { openFrames, readMetadata } from './decoders/native';
import { splitFrames, type Frames } from './frames';
import { asRegion, fromPixels, resizeTo, toPixels, turnPixels } from './pixels';
import type { Pixels, Plan } from './types';

/** Frames are decoded this many pixels at a time. Each batch has to pass over the frames before it. */
export const BATCH_PIXELS = 16e6;

/** Frame by frame, because sharp would resize them as one tall picture and bleed each into the next. */
export async function cropAnimation(
  bytes: Buffer,
  { window, content }: Pick<Plan, 'window' | 'content'>,
  deadline: Deadline,
): Promise<Frames> {
  const { width, height, pages = 1, orientation = 1, delay, loop } = await readMetadata(bytes);
  const batch = Math.max(1, Math.floor(BATCH_PIXELS / width / height));
  const frames: Pixels[] = [];
  for (let first = 0; first < pages; first += batch) {
    const strip = await toPixels(openFrames(bytes, first, Math.min(batch, pages - first)));
    for (const frame of splitFrames(strip, height)) {
      deadline.check();
      const image = await upright(frame, orientation);
      frames.push(await toPixels(resizeTo(image.extract(asRegion(window)), content)));
    }
  }
  return { frames, timing: { delay, loop } };
}

/** Applies an EXIF orientation: a turn, and then for some a mirroring, which sharp would do the other way round. */
async function upright(frame: Pixels, orientation: number): Promise<Sharp> {
  const degrees = [0, 0, 180, 180, 90, 90, 270, 270][orientation - 1] ?? 0;
  const turned = await turnPixels(frame, degrees);
  return fromPixels([2, 4, 5, 7].includes(orientation) ? await toPixels(fromPixels(turned).flop()) : turned);
}
