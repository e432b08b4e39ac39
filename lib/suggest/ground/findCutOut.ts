import type { Rect } from '../../crop';
import { WHOLE, toFractions } from '../../crop/rect';
import type { Pixels } from '../../render/types';
import { CLEAR, CLEAR_ALPHA, NOISE, edgeColour } from './edgeColour';
import { difference, pixelAt, sidesOf, type Rgba } from './pixel';
import { isDrawn } from './smoothness';

/** With less ground than this, it is only a photo's frame or its rounded corners. */
const MIN_GROUND_SHARE = 0.2;
/** A ground with a channel under this is a colour, and no longer paper. */
const PAPER = 215;
const MIN_OPEN_SHARE = 0.2;
const SQUARE_SLACK = 0.05;

/** A subject with nothing round it. */
export interface CutOut {
  bounds: Rect;
  /** A drawing on a clear ground, which needs no model to tell that it is a logo. */
  isMark: boolean;
}

/** A subject on a plain or clear ground, or an icon that fills its square. */
export function findCutOut(pixels: Pixels): CutOut | null {
  const drawn = isDrawn(pixels);
  const isSquare = Math.abs(pixels.width / pixels.height - 1) < SQUARE_SLACK;
  const ground = edgeColour(pixels, drawn);
  if (!ground) return drawn && isSquare ? { bounds: WHOLE, isMark: false } : null;

  const isGround = (pixel: Rgba) =>
    ground === CLEAR ? pixel[3] < CLEAR_ALPHA : difference(pixel, ground) <= 2 * NOISE;
  const ink = inkOf(pixels, isGround);
  if (!ink || (!drawn && 1 - ink.share < MIN_GROUND_SHARE)) return null;
  if (ground === CLEAR) return { bounds: ink.bounds, isMark: drawn };

  // A sky is plain too, but the land runs along a side of the picture.
  const isOpen = (side: Rgba[]) => side.filter(isGround).length >= side.length * MIN_OPEN_SHARE;
  if (!sidesOf(pixels).every(isOpen)) return null;
  // The coloured field behind a large sign is part of the logo.
  const isTile = drawn && Math.min(...ground) < PAPER && Math.max(ink.bounds.width, ink.bounds.height) > 0.5;
  return { bounds: isTile ? WHOLE : ink.bounds, isMark: false };
}

/** The bounds of all that is not ground, and its share of the picture. */
function inkOf(pixels: Pixels, isGround: (pixel: Rgba) => boolean) {
  const { width, height } = pixels;
  let [left, top, right, bottom, count] = [width, height, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isGround(pixelAt(pixels, x, y))) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
      count++;
    }
  }
  if (count === 0) return null;
  const bounds = toFractions({ x: left, y: top, width: right - left, height: bottom - top }, pixels);
  return { bounds, share: count / (width * height) };
}
