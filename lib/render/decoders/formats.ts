import type { FileFormat } from '../../crop';
import { bmpDecoder } from './bmp';
import { heifDecoder } from './heif/heif';
import { nativeDecoder } from './native';
import { pdfDecoder } from './pdf/pdf';
import { svgDecoder } from './svg/svg';
import { tiffDecoder } from './tiff';
import type { Decoder } from './types';

interface Format {
  decoder: Decoder;
  contentType: string;
  /** Photographic, so that its levels may be JPEGs. */
  lossy?: true;
  /** So tightly compressed that levels of the usual quality would take several times its bytes. */
  compact?: true;
  /** Too slow to decode for every full-size crop, so that even level 0 is stored. */
  slow?: true;
}

export const FILE_FORMATS: Record<FileFormat, Format> = {
  jpeg: { decoder: nativeDecoder, contentType: 'image/jpeg', lossy: true },
  png: { decoder: nativeDecoder, contentType: 'image/png' },
  webp: { decoder: nativeDecoder, contentType: 'image/webp', lossy: true, compact: true },
  gif: { decoder: nativeDecoder, contentType: 'image/gif' },
  tiff: { decoder: tiffDecoder, contentType: 'image/tiff' },
  avif: { decoder: heifDecoder, contentType: 'image/avif', lossy: true, compact: true, slow: true },
  heic: { decoder: heifDecoder, contentType: 'image/heic', lossy: true, compact: true, slow: true },
  bmp: { decoder: bmpDecoder, contentType: 'image/bmp', slow: true },
  pdf: { decoder: pdfDecoder, contentType: 'application/pdf', slow: true },
  svg: {
    decoder: svgDecoder((format) => FILE_FORMATS[format].decoder),
    contentType: 'image/svg+xml',
    slow: true,
  },
};
