import sharp, { type KernelEnum, type Sharp } from 'sharp';
import type { Rect, Size } from '../crop';
import type { Colour } from '../support/colour';
import type { Pixels, Plan } from './types';

// Renders run side by side, one thread each, and CropUp caches levels itself.
sharp.concurrency(1);
sharp.cache(false);

export const fromPixels = ({ data, width, height, channels }: Pixels): Sharp =>
  sharp(data, { raw: { width, height, channels }, limitInputPixels: false });

export async function toPixels(image: Sharp): Promise<Pixels> {
  const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  if (data.length !== info.width * info.height * info.channels)
    throw new Error(`${data.length} bytes are not ${info.width} × ${info.height} pixels.`);
  return { data, width: info.width, height: info.height, channels: info.channels === 4 ? 4 : 3 };
}

/** An encoder drops an alpha channel that is solid throughout, so a comparison has to bring it back. */
export const toPixelsLike = (image: Sharp, { channels }: Pixels): Promise<Pixels> =>
  toPixels(channels === 4 ? image.ensureAlpha() : image.removeAlpha());

export const asRegion = ({ x, y, width, height }: Rect) => ({ left: x, top: y, width, height });

// A decoder's own quick shrinking is coarser, and shifts the picture by part of a pixel.
export const resizeTo = (
  image: Sharp,
  { width, height }: Size,
  kernel: keyof KernelEnum = 'lanczos3',
): Sharp => image.resize(width, height, { fit: 'fill', fastShrinkOnLoad: false, kernel });

/** Adds margins around the plan's `content`. */
export const pad = (image: Sharp, { content, output }: Plan, colour: Colour): Sharp =>
  image.extend({
    left: content.x,
    top: content.y,
    right: output.width - content.x - content.width,
    bottom: output.height - content.y - content.height,
    background: colour,
  });

export const turnPixels = async (pixels: Pixels, degrees = 0): Promise<Pixels> =>
  degrees ? toPixels(fromPixels(pixels).rotate(degrees)) : pixels;
