import type { Fill } from '../crop';
import type { Pixels } from '../render/types';
import { CLEAR, edgeColour } from './ground/edgeColour';

/** What continues the edge of a picture with no seam: its colour if it is plain, and else a blur. */
export function pickFill(pixels: Pixels): Fill {
  const colour = edgeColour(pixels, { mayBeTrimmed: true });
  if (!colour) return 'blur';
  return colour === CLEAR ? 'transparent' : `#${Buffer.from(colour.slice(0, 3)).toString('hex')}`;
}
