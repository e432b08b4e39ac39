import type { Point, Rect } from '../../crop';
import { shareInside, withMargins, type Margins } from './rects';

/** A face box runs from the forehead to the chin. This adds the hair or a hat, the shoulders and a margin. */
const ROOM: Margins = { above: 0.55, below: 0.9, beside: 0.45 };
const HEAD: Margins = { above: 0.3, below: 0.1, beside: 0.1 };
/** From the hair to the nose. */
const UPPER_HEAD: Margins = { above: 0.2, below: -0.4, beside: 0.1 };
const EYES: Margins = { above: -0.28, below: -0.52, beside: 0 };
const BROWS_TO_MOUTH: Margins = { above: -0.22, below: -0.12, beside: 0 };
const EYE_LEVEL = 0.38;
/** A face this many times as tall as a window cannot show from hair to mouth, so eyes and mouth come first. */
const TOO_TALL = 1.2;

export const headOf = (face: Rect): Rect => withMargins(face, HEAD);
export const headWithRoom = (face: Rect): Rect => withMargins(face, ROOM);

export const eyesOf = (face: Rect): Point => ({
  x: face.x + face.width / 2,
  y: face.y + face.height * EYE_LEVEL,
});

/** Gives a function that tells how well a window shows this head, from 0 to 1. */
export function visibilityOf(face: Rect): (window: Rect) => number {
  const eyes = withMargins(face, EYES);
  const features = withMargins(face, BROWS_TO_MOUTH);
  const upperHead = withMargins(face, UPPER_HEAD);
  return (window) => {
    if (face.height > TOO_TALL * window.height)
      return shareInside(eyes, window) * shareInside(features, window);
    // One whole head is worth more than two halves, and a forehead more than a chin.
    return shareInside(face, window) ** 2 * shareInside(upperHead, window);
  };
}
