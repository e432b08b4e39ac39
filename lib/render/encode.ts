import type { Sharp } from 'sharp';
import type { OutputFormat, Size } from '../crop';
import { pixelsOf } from '../crop/rect';
import type { TypedBytes } from '../store/disk/seal';
import { type Plan } from './types';

/** Up to here WebP's full effort costs under a millisecond. Beyond, it doubles the time for 3% of the bytes. */
const THUMBNAIL_PIXELS = 160 * 160;

/** Optimised coding holds the whole picture in memory, for a few percent of the bytes. */
export const OPTIMISED_JPEG_PIXELS = 25e6;

const ENCODERS: Record<OutputFormat, (image: Sharp, quality: number | undefined, pixels?: number) => Sharp> =
  {
    jpeg: (image, quality, pixels = 0) =>
      image.jpeg({ quality, optimiseCoding: pixels <= OPTIMISED_JPEG_PIXELS }),
    // A quality would turn on lossy palettes.
    png: (image) => image.png({ adaptiveFiltering: true }),
    webp: (image, quality, pixels = Infinity) =>
      image.webp({ quality, effort: pixels <= THUMBNAIL_PIXELS ? 4 : 2 }),
    // AVIF's scale is another: at 60 it keeps about as much as WebP does at 80.
    avif: (image, quality = 80) =>
      image.avif({ quality: Math.max(Math.ceil(quality * 0.75), quality * 2 - 100), effort: 2 }),
    gif: (image) => image.gif({ effort: 3, keepDuplicateFrames: true }),
  };

/** sharp writes no metadata unless asked to, so no GPS position leaves the server. */
export async function encode(
  image: Sharp,
  format: OutputFormat,
  quality?: number,
  size?: Size,
): Promise<TypedBytes> {
  return {
    contentType: `image/${format}`,
    bytes: await ENCODERS[format](image, quality, size && pixelsOf(size)).toBuffer(),
  };
}

/** The same look in about half the time, for 2 to 25% more bytes. */
export async function encodeDraft(image: Sharp, { format, quality, output }: Plan): Promise<TypedBytes> {
  if (format !== 'jpeg' && format !== 'webp') return encode(image, format, quality, output);
  const options = format === 'jpeg' ? { quality, optimiseCoding: false } : { quality, effort: 0 };
  return { contentType: `image/${format}`, bytes: await image.toFormat(format, options).toBuffer() };
}
