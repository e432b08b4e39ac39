import type { Size } from '../../crop';
import { pixelsOf } from '../../crop/rect';

/** Below this, a newer format's header takes what its coding saves. Above, one final takes over ten seconds. */
const WORTHWHILE_PIXELS = { from: 64 * 64 + 1, to: 10e6 };

/** A thinner strip fills none of an encoder's blocks. */
const SHORTEST_SIDE = 16;

export function isWorthAFinal(size: Size): boolean {
  const pixels = pixelsOf(size);
  const { from, to } = WORTHWHILE_PIXELS;
  return Math.min(size.width, size.height) >= SHORTEST_SIDE && pixels >= from && pixels <= to;
}
