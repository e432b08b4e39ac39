import type { Pixels } from '../types';

export const PALETTE_SIZE = 256;

/** What tells a graphic from a photo. */
export interface Survey {
  /** The pixels that differ from the one before them. In a photo, nearly all do. */
  changes: number;
  /** Counted no further than one more than a palette holds. */
  colours: number;
}

export function survey({ data, channels }: Pixels): Survey {
  const colours = new Set<number>();
  let changes = 0;
  let last: number | undefined;
  for (let at = 0; at < data.length; at += channels) {
    const alpha = channels === 4 ? data[at + 3]! : 255;
    const colour = alpha && (alpha << 24) | (data[at]! << 16) | (data[at + 1]! << 8) | data[at + 2]!;
    if (colour === last) continue;
    last = colour;
    changes++;
    if (colours.size <= PALETTE_SIZE) colours.add(colour);
  }
  return { changes, colours: colours.size };
}

/** The sum of the squared differences of two pictures, as a mean over the channels. Clear parts do not count. */
export function squaredError({ data, channels }: Pixels, other: Buffer): number {
  let total = 0;
  for (let at = 0; at < data.length; at++) {
    const weight = channels === 4 && at % 4 < 3 ? data[at | 3]! / 255 : 1;
    total += ((data[at]! - other[at]!) * weight) ** 2;
  }
  return total / channels;
}
