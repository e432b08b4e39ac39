import sharp from 'sharp';
import smartcrop from 'smartcrop';
import type { Rect, Size } from '../../lib/crop';
import type { Photo } from './photos';
import { servedWindow } from './score';

export async function attentionWindow(photo: Size & { file: string }, shape: Size): Promise<Rect> {
  // At the window's own size nothing is scaled, so the offsets are in the photo's pixels.
  const { width, height } = servedWindow(photo, shape);
  const { info } = await sharp(photo.file)
    .autoOrient()
    .resize(width, height, { position: sharp.strategy.attention })
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { x: Math.abs(info.cropOffsetLeft ?? 0), y: Math.abs(info.cropOffsetTop ?? 0), width, height };
}

export async function smartcropWindow(photo: Photo, shape: Size): Promise<Rect> {
  // smartcrop.js draws on a canvas unless it is given these.
  const imageOperations = {
    open: async () => photo,
    resample: (_: Size, width: number, height: number) => ({
      width: Math.floor(width),
      height: Math.floor(height),
    }),
    async getData({ width, height }: Size) {
      const image = sharp(photo.file).autoOrient().resize(width, height, { fit: 'fill' });
      return { width, height, data: await image.toColourspace('srgb').ensureAlpha().raw().toBuffer() };
    },
  };
  const options = { ...shape, imageOperations };
  return (await smartcrop.crop(photo as never, options)).topCrop;
}
