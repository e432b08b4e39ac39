import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { OverlayOptions, Sharp } from 'sharp';
import { fromPixels, toPixels } from '../pixels';
import type { Pixels } from '../types';

/** Renders something once, to be composited with every frame. */
export async function toLayer(image: Sharp): Promise<OverlayOptions> {
  const { data, ...raw } = await toPixels(image);
  return { input: data, raw, limitInputPixels: false };
}

const PIXELS_AT_ONCE = 100_000;

/** For what sharp cannot do. This runs on the main thread, so it yields to requests between slices. */
export async function eachRow(
  frame: Pixels,
  visit: (start: number, end: number, y: number) => void,
): Promise<Pixels> {
  const stride = frame.width * frame.channels;
  const rowsAtOnce = Math.ceil(PIXELS_AT_ONCE / frame.width);
  for (let y = 0; y < frame.height; y++) {
    if (y % rowsAtOnce === 0) await yieldToRequests();
    visit(y * stride, (y + 1) * stride, y);
  }
  return frame;
}

export const withAlpha = async (frame: Pixels): Promise<Pixels> =>
  frame.channels === 4 ? frame : toPixels(fromPixels(frame).ensureAlpha());

export const fade = async (frame: Pixels, percent: number) =>
  fromPixels(await withAlpha(frame)).linear([1, 1, 1, percent / 100], [0, 0, 0, 0.5]);
