import sharp from 'sharp';
import { pdfOf, solidBmp, svgOf } from '../../e2e/support/madeFiles';
import { heifGrid } from '../../e2e/support/madeHeif';
import type { Size } from '../../lib/crop';
import { cropImage } from '../../lib/delivery/cropImage';

export const SIZES: Record<string, Size> = {
  12: { width: 4032, height: 3024 },
  48: { width: 8064, height: 6048 },
  120: { width: 12_800, height: 9400 },
};

/** For each format, a function that makes a file of any size by repeating a part of a phone's photo. */
export async function fileMakers(
  heic: Buffer,
): Promise<Record<string, (size: Size) => Promise<Buffer> | Buffer>> {
  const { data: tile } = await cropImage(heic, '-', {
    format: 'png',
    rect: { x: 1024, y: 1024, width: 512, height: 512 },
  });
  const repeated = ({ width, height }: Size) =>
    sharp(tile)
      .removeAlpha()
      .extend({ right: width - 512, bottom: height - 512, extendWith: 'repeat' });
  const avifTile = await sharp(tile).avif({ chromaSubsampling: '4:2:0' }).toBuffer();
  return {
    JPEG: (size) => repeated(size).jpeg({ quality: 90 }).toBuffer(),
    'JPEG, progressive': (size) => repeated(size).jpeg({ quality: 90, progressive: true }).toBuffer(),
    PNG: (size) => repeated(size).png({ compressionLevel: 2 }).toBuffer(),
    // The lossy kind has no room for the headers of the largest size.
    WebP: (size) =>
      repeated(size)
        .webp({ effort: 0, lossless: size === SIZES[120] })
        .toBuffer(),
    GIF: (size) => repeated(size).gif({ effort: 1, colours: 16, dither: 0 }).toBuffer(),
    TIFF: (size) => repeated(size).tiff({ compression: 'jpeg' }).toBuffer(),
    'HEIC, tiled': (size) => heifGrid(heic, size),
    'AVIF, tiled': (size) => heifGrid(avifTile, size),
    BMP: ({ width, height }) => solidBmp(width, height, [200, 60, 40]),
    PDF: ({ width, height }) => pdfOf([[width, height, `0 0 m ${width} 0 l 0 ${height} l f`]]),
    SVG: ({ width, height }) => svgOf(`width="${width}" height="${height}"`, '<circle r="50%" fill="teal"/>'),
  };
}
