import type { Suggestion } from '../crop';
import type { Pixels } from '../render/types';
import { bannerHeight } from './framing/bestFocus';
import type { People } from './framing/findPeople';
import { frameFaces } from './framing/frameFaces';
import { eyesOf, headOf } from './framing/head';
import { hasBackdrop } from './ground/edgeColour';

/** Of a face this many times as tall as a banner, any window shows little more than the eyes. */
const CLOSE_UP = 2.25;

export function fromPeople({ seen, guessed, figures }: People, pixels: Pixels): Suggestion {
  const faces = seen.map(({ x, y, width, height }) => ({ x, y, width, height }));
  const alone = faces.length === 1 ? faces[0] : undefined;
  if (alone && alone.height > CLOSE_UP * bannerHeight(pixels) && !hasBackdrop(pixels)) {
    return {
      focus: eyesOf(alone),
      area: headOf(alone),
      source: 'faces',
      faces,
      keepWhole: true,
      fill: 'blur',
    };
  }
  const setBy = faces.length > 0 ? 'faces' : 'saliency';
  return { ...frameFaces([...seen, ...guessed], pixels, figures), source: setBy, faces };
}
