import type { Pixels } from '../../render/types';
import { largest } from '../framing/rects';
import { difference, sidesOf, type Rgba } from './pixel';

/** JPEG noise, of 255. */
export const NOISE = 6;
/** Anything fainter, such as the rim of a shadow, counts as clear. */
export const CLEAR_ALPHA = 32;
export const CLEAR: Rgba = [0, 0, 0, 0];
export const WHITE: Rgba = [255, 255, 255, 255];

/** A ground is plain where this share of the edge lies this close to its colour. */
interface Plainness {
  share: number;
  tolerance: number;
}
const PHOTOGRAPHED: Plainness = { share: 0.7, tolerance: NOISE };
/** A tightly trimmed logo makes up much of its own edge. The rest must be exact, or a gradient would pass. */
const TRIMMED: Plainness = { share: 0.4, tolerance: 2 };
const CLEAR_SHARE = 0.02;
const CANDIDATES = 32;

/** The colour that goes round a picture, or `CLEAR`. Null if its edge has many colours. */
export function edgeColour(pixels: Pixels, { mayBeTrimmed }: { mayBeTrimmed: boolean }): Rgba | null {
  const edge = sidesOf(pixels).flat();
  if (edge.filter((pixel) => pixel[3] < CLEAR_ALPHA).length > edge.length * CLEAR_SHARE) return CLEAR;
  const plain = plainColour(edge, PHOTOGRAPHED);
  if (plain || !mayBeTrimmed) return plain;
  // Between white and another colour, the other is the ink.
  const white = edge.filter((pixel) => difference(pixel, WHITE) <= TRIMMED.tolerance);
  return white.length >= edge.length * TRIMMED.share ? WHITE : plainColour(edge, TRIMMED);
}

/** True of a studio's ground, which shows along the top, however much of the rest the shoulders take. */
export const hasBackdrop = (pixels: Pixels): boolean =>
  plainColour(sidesOf(pixels)[0]!, PHOTOGRAPHED) !== null;

/** The median of the largest group of like colours, which neither noise nor the subject can shift. */
function plainColour(edge: Rgba[], { share, tolerance }: Plainness): Rgba | null {
  const likes = (colour: Rgba) => edge.filter((pixel) => difference(pixel, colour) <= tolerance);
  const step = Math.ceil(edge.length / CANDIDATES);
  const groups = edge.filter((_, index) => index % step === 0).map(likes);
  const group = largest(groups, (each) => each.length);
  if (group.length < edge.length * share) return null;
  const median = (channel: number) =>
    group.map((pixel) => pixel[channel]!).sort((a, b) => a - b)[group.length >> 1]!;
  return [median(0), median(1), median(2), median(3)];
}
