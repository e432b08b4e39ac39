import type { Sharp } from 'sharp';
import type { Size } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import type { TypedBytes } from '../../store/disk/seal';
import { FILE_FORMATS } from '../decoders/formats';
import { resizeTo } from '../pixels';
import { type FileFacts } from '../types';

/** A larger level is never decoded whole. It is stored in tiles, so that a crop reads only its own part. */
export const LARGEST_DECODED_LEVEL = 8e6;

/** Small levels get a higher quality: they are detailed and cheap. Large ones take most of the disk and decoding time. */
const QUALITIES = {
  usual: { large: 92, medium: 95, small: 98 },
  compact: { large: 84, medium: 88, small: 94 },
};

export type LevelCoding = 'lossless' | keyof typeof QUALITIES;

export function codingFor(original: Buffer, { format }: FileFacts, hasAlpha: boolean): LevelCoding {
  const { lossy, compact } = FILE_FORMATS[format];
  const isLosslessWebp =
    format === 'webp' && /VP8[ L]/.exec(original.toString('latin1', 0, 65_536))?.[0] === 'VP8L';
  if (!lossy || hasAlpha || isLosslessWebp) return 'lossless';
  return compact ? 'compact' : 'usual';
}

export async function encodeLevel(image: Sharp, size: Size, coding: LevelCoding): Promise<TypedBytes> {
  const pixels = pixelsOf(size);
  const quality =
    coding !== 'lossless' && QUALITIES[coding][pixels > 1.5e6 ? 'large' : pixels > 2e5 ? 'medium' : 'small'];
  if (pixels > LARGEST_DECODED_LEVEL) {
    const tiles = image.tiff({
      tile: true,
      ...(quality ? { compression: 'jpeg', quality } : { compression: 'deflate' }),
    });
    return { contentType: 'image/tiff', bytes: await tiles.toBuffer() };
  }
  if (quality) return jpegLevel(image, quality);
  return {
    contentType: 'image/png',
    bytes: await image.png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer(),
  };
}

/** Only crops of a usual quality read it, so it is coarser than the others, and decodes sooner for that. */
export async function encodeHalfLevel(above: Sharp, size: Size): Promise<TypedBytes> {
  return jpegLevel(resizeTo(above, size), pixelsOf(size) > 1e6 ? 88 : 92);
}

/** With chroma subsampling, a bright red would be blurred twice. */
const jpegLevel = async (image: Sharp, quality: number): Promise<TypedBytes> => ({
  contentType: 'image/jpeg',
  bytes: await image.jpeg({ quality, chromaSubsampling: '4:4:4' }).toBuffer(),
});
