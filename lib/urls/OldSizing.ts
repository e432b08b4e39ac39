import type { Point, Size } from '../crop';

/** A place along one side of a picture: a share of that side, plus some pixels. */
export interface Edge {
  share: number;
  pixels: number;
}

export type Region = Record<'left' | 'top' | 'right' | 'bottom', Edge>;

/** How another system sizes a picture, where that depends on the picture's own size or goes beyond `args`. */
export interface OldSizing {
  /** `nearest` meets the side of the box that is the fewest pixels away. */
  fit: 'inside' | 'crop' | 'pad' | 'stretch' | 'nearest';
  /** Which way the size may change. `canvas` adds margins where `both` would enlarge. */
  scaling: 'down' | 'up' | 'both' | 'canvas';
  /** It is cut out first, and all the rest refers to it. */
  region?: Region;
  /** In fractions: the centre of a crop, in place of the focus. */
  point?: Point;
  /** In fractions of the free space: where the picture lies between its margins. */
  anchor?: Point;
  /** How many times smaller than the largest one a crop's window is. */
  magnify?: number;
  /** Sides of the box as shares of the picture's own. */
  shares?: Partial<Size>;
  /** What is over these sides is cut off the box. */
  most?: Partial<Size>;
  /** Of the box. */
  ratio?: number;
}

export const inPixels = (pixels: number): Edge => ({ share: 0, pixels });
export const asShare = (share: number): Edge => ({ share, pixels: 0 });

/** The largest box of a ratio within the sides that are given, of which there is at least one. */
export function boxOfRatio(ratio: number, { width = Infinity, height = Infinity }: Partial<Size>): Size {
  return { width: Math.min(width, height * ratio), height: Math.min(height, width / ratio) };
}
