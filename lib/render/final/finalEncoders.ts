import sharp from 'sharp';
import { fromPixels } from '../pixels';
import type { FinalFormat, Pixels } from '../types';

export interface FinalEncoder {
  encode(pixels: Pixels, quality: number): Promise<Buffer>;
  /** Much quicker, and about as good at the same quality. */
  estimate?(pixels: Pixels, quality: number): Promise<Buffer>;
  /** The quality at which a usual photo gets this SSIMULACRA 2 score. */
  usualQuality(score: number): number;
}

/** Interpolates linearly between rising points, and extrapolates beyond them. */
const line = (points: [score: number, quality: number][]) => (score: number) => {
  const next = Math.max(
    1,
    points.findIndex(([at], index) => at >= score || index === points.length - 1),
  );
  const [[fromScore, from], [toScore, to]] = [points[next - 1]!, points[next]!];
  return from + ((score - fromScore) * (to - from)) / (toScore - fromScore);
};

/** Ten bits give smoother skies in fewer bytes. But their alpha is never fully opaque, so transparency keeps eight. */
function avif(pixels: Pixels, quality: number, effort: number): Promise<Buffer> {
  if (pixels.channels === 4) return fromPixels(pixels).avif({ quality, effort }).toBuffer();
  const { data, ...raw } = pixels;
  // sharp's own conversion to 16 bits leaves white slightly grey, which shows on a white page.
  const wide = new Uint16Array(data);
  for (let at = 0; at < wide.length; at++) wide[at] = wide[at]! * 257;
  return sharp(wide, { raw }).toColourspace('rgb16').avif({ quality, effort, bitdepth: 10 }).toBuffer();
}

/** Likeliest to win first. */
export const FINAL_ENCODERS: Record<FinalFormat, FinalEncoder> = {
  avif: {
    encode: (pixels, quality) => avif(pixels, quality, 4),
    estimate: (pixels, quality) => avif(pixels, quality, 2),
    usualQuality: line([
      [40, 28],
      [60, 42],
      [74, 56],
      [82, 68],
      [90, 90],
    ]),
  },
  webp: {
    encode: (pixels, quality) =>
      fromPixels(pixels).webp({ quality, effort: 5, smartSubsample: true }).toBuffer(),
    usualQuality: line([
      [40, 20],
      [60, 50],
      [68, 72],
      [74, 80],
      [82, 90],
      [88, 99],
    ]),
  },
  jpeg: {
    encode: (pixels, quality) => fromPixels(pixels).jpeg({ quality, mozjpeg: true }).toBuffer(),
    usualQuality: line([
      [40, 28],
      [60, 50],
      [74, 75],
      [80, 85],
      [88, 97],
    ]),
  },
};
