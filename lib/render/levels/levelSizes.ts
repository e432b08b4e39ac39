import type { Size } from '../../crop';
import { isVector } from '../../crop/isVector';
import { pixelsOf, roundSize, scaleSize } from '../../crop/rect';
import { type FileFacts } from '../types';

const SMALLEST_SIDE = 128;
const LARGEST_RASTER = { side: 16_384, pixels: 36e6 };
/** A smaller level is quick to read anyway. A larger one would take much disk for few crops. */
const HALF_LEVEL_PIXELS = { from: 1e5, to: 4e6 };

/** Level n is the picture at 1/2ⁿ of its size. A drawing also has levels below 0, which are larger. */
export const levelSize = (original: Size, level: number): Size => roundSize(scaleSize(original, 2 ** -level));

export const smallestLevel = ({ width, height }: Size): number =>
  Math.max(0, Math.floor(Math.log2(Math.max(width, height) / SMALLEST_SIDE)));

function largestVectorLevel({ width, height }: Size): number {
  const growth = Math.min(
    LARGEST_RASTER.side / Math.max(width, height),
    Math.sqrt(LARGEST_RASTER.pixels / width / height),
  );
  return growth < 2 ? 0 : -Math.floor(Math.log2(growth));
}

/** The levels at ½, ¼, ⅛ … of a page's size, with level 0 and any above it. */
export function wholeLevels({ format }: FileFacts, page: Size): number[] {
  const largest = isVector(format) ? largestVectorLevel(page) : 0;
  return Array.from({ length: smallestLevel(page) - largest + 1 }, (_, index) => largest + index);
}

/**
 * Levels 0.5, 1.5 … lie between those, so that a crop reads at most twice its own pixels and not four times.
 * Only a JPEG has them: beside any other original they would take too much disk.
 */
export function halfLevels(file: FileFacts): number[] {
  if (file.format !== 'jpeg') return [];
  return wholeLevels(file, file)
    .map((level) => level + 0.5)
    .filter((level) => {
      const pixels = pixelsOf(levelSize(file, level));
      return pixels >= HALF_LEVEL_PIXELS.from && pixels <= HALF_LEVEL_PIXELS.to;
    });
}
