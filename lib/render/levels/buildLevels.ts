import type { TypedBytes } from '../../store/disk/seal';
import { SOURCE_FORMATS } from '../decoders/formats';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import { pageSize, type FileFacts, type Pixels } from '../types';
import { levelSize, smallestLevel } from './placeOnLevel';

/** A larger level is never decoded whole. It is stored in tiles, so that a crop reads only its own part. */
export const LARGEST_DECODED_LEVEL = 8e6;

/** For most formats the original serves as level 0. */
export const firstStoredLevel = (file: FileFacts): number => (SOURCE_FORMATS[file.format].slow ? 0 : 1);

/** Decodes a page once and gives its levels, largest first, each made from the one before. */
export async function* decodeLevels(bytes: Buffer, file: FileFacts, page: number) {
  const size = pageSize(file, page);
  const last = smallestLevel(size);
  let image = await SOURCE_FORMATS[file.format].decoder.open(bytes, page, size);
  for (let level = Math.min(firstStoredLevel(file), last); level <= last; level++) {
    const pixels = await toPixels(level === 0 ? image : resizeTo(image, levelSize(size, level)));
    yield { level, pixels, isLast: level === last };
    // Resizing multiplies by alpha, and in 8 bits that would darken every level a little more than the last.
    image = pixels.channels === 4 ? fromPixels(pixels).pipelineColourspace('rgb16') : fromPixels(pixels);
  }
}

/** A small level has detail in every pixel and costs little. A large one is most of the disk and of a first crop's time. */
const qualityFor = ({ width, height }: Pixels) =>
  width * height > 1.5e6 ? 92 : width * height > 2e5 ? 95 : 98;

export async function encodeLevel(pixels: Pixels, file: FileFacts): Promise<TypedBytes> {
  const image = fromPixels(pixels);
  const lossy = SOURCE_FORMATS[file.format].lossy && pixels.channels === 3;
  if (pixels.width * pixels.height > LARGEST_DECODED_LEVEL) {
    const tiles = image.tiff({ tile: true, compression: lossy ? 'jpeg' : 'deflate', quality: 92 });
    return { contentType: 'image/tiff', bytes: await tiles.toBuffer() };
  }
  return lossy
    ? {
        contentType: 'image/jpeg',
        bytes: await image.jpeg({ quality: qualityFor(pixels), chromaSubsampling: '4:4:4' }).toBuffer(),
      }
    : {
        contentType: 'image/png',
        bytes: await image.png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer(),
      };
}
