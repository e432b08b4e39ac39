import type { Pixels } from '../../render/types';
import { largest } from '../framing/rects';
import { difference, sidesOf, type Rgba } from './pixel';

/** JPEG noise, of 255. */
export const NOISE = 6;
/** Anything fainter, such as the rim of a shadow, counts as clear. */
export const CLEAR_ALPHA = 32;
export const CLEAR: Rgba = [0, 0, 0, 0];

const PLAIN_SHARE = 0.7;
/** A logo is often trimmed so tightly that it makes up much of its own edge. */
const TRIMMED_SHARE = 0.4;
const CLEAR_SHARE = 0.02;
const CANDIDATES = 32;

/** The colour that goes round a picture, or `CLEAR`. Null if its edge has many colours. */
export function edgeColour(pixels: Pixels, isDrawn: boolean): Rgba | null {
  const edge = sidesOf(pixels).flat();
  if (edge.filter((pixel) => pixel[3] < CLEAR_ALPHA).length > edge.length * CLEAR_SHARE) return CLEAR;
  return plainColour(edge, isDrawn ? TRIMMED_SHARE : PLAIN_SHARE);
}

/** True of a studio's ground, which shows along the top, however much of the rest the shoulders take. */
export const hasBackdrop = (pixels: Pixels): boolean =>
  plainColour(sidesOf(pixels)[0]!, PLAIN_SHARE) !== null;

/** The median of the largest group of like colours, which neither noise nor the subject can shift. */
function plainColour(edge: Rgba[], leastShare: number): Rgba | null {
  const likes = (colour: Rgba) => edge.filter((pixel) => difference(pixel, colour) <= NOISE);
  const step = Math.ceil(edge.length / CANDIDATES);
  const groups = edge.filter((_, index) => index % step === 0).map(likes);
  const group = largest(groups, (each) => each.length);
  if (group.length < edge.length * leastShare) return null;
  const median = (channel: number) =>
    group.map((pixel) => pixel[channel]!).sort((a, b) => a - b)[group.length >> 1]!;
  return [median(0), median(1), median(2), median(3)];
}
