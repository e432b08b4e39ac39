import sharp from 'sharp';
import { fromPixels } from '../pixels';
import type { Pixels } from '../types';

/** Effort 4 takes four times the CPU, for 6% of the bytes. */
const EFFORT = 3;

/** Ten bits give smoother skies in fewer bytes. But their alpha is never fully opaque, so transparency keeps eight. */
export function encodeAvif(pixels: Pixels, quality: number): Promise<Buffer> {
  if (pixels.channels === 4) return fromPixels(pixels).avif({ quality, effort: EFFORT }).toBuffer();
  const { data, ...raw } = pixels;
  // sharp's own conversion to 16 bits leaves white slightly grey, which shows on a white page.
  const wide = new Uint16Array(data);
  for (let at = 0; at < wide.length; at++) wide[at] = wide[at]! * 257;
  return sharp(wide, { raw })
    .toColourspace('rgb16')
    .avif({ quality, effort: EFFORT, bitdepth: 10 })
    .toBuffer();
}
