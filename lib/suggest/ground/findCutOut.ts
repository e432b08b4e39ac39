import type { Rect } from '../../crop';
import { WHOLE, toFractions } from '../../crop/rect';
import type { Pixels } from '../../render/types';
import { CLEAR, CLEAR_ALPHA, NOISE, WHITE, edgeColour } from './edgeColour';
import { difference, pixelAt, sidesOf, type Rgba } from './pixel';
import { isDrawn } from './smoothness';

/** With less ground than this, it is only a photo's frame or its rounded corners. */
const MIN_GROUND_SHARE = 0.2;
/** A ground with a channel below this counts as coloured, not white. */
const PAPER = 215;
/** Of each side. */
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
  const isIcon = drawn && Math.abs(pixels.width / pixels.height - 1) < SQUARE_SLACK;
  const ground = edgeColour(pixels, { mayBeTrimmed: drawn });
  const bounds = ground && boundsOn(ground, pixels, drawn);
  if (!bounds) return isIcon ? { bounds: WHOLE, isMark: false } : null;
  if (ground === CLEAR) return { bounds, isMark: drawn };

  // The coloured field of an icon, or behind a large sign, is part of the logo.
  const isLargeSign = drawn && Math.min(bounds.width, bounds.height) > 0.5;
  const hasField = (isIcon || isLargeSign) && Math.min(...ground) < PAPER;
  return { bounds: hasField ? WHOLE : bounds, isMark: false };
}

/** The bounds of all that is not ground. Null unless the ground surrounds it. */
function boundsOn(ground: Rgba, pixels: Pixels, drawn: boolean): Rect | null {
  const isGround = (pixel: Rgba) =>
    ground === CLEAR ? pixel[3] < CLEAR_ALPHA : difference(pixel, ground) <= 2 * NOISE;
  // A sky is plain too, but the land runs along a side of the picture.
  const isOpen = (side: Rgba[]) => side.filter(isGround).length >= side.length * MIN_OPEN_SHARE;
  const mayTouchSides = ground === CLEAR || (drawn && difference(ground, WHITE) <= NOISE);
  if (!mayTouchSides && !sidesOf(pixels).every(isOpen)) return null;

  const { width, height } = pixels;
  let [left, top, right, bottom, ink] = [width, height, 0, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isGround(pixelAt(pixels, x, y))) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
      ink++;
    }
  }
  if (ink === 0 || (!drawn && 1 - ink / (width * height) < MIN_GROUND_SHARE)) return null;
  return toFractions({ x: left, y: top, width: right - left, height: bottom - top }, pixels);
}
