import type { SourceFormat } from '../../crop';
import { bmpDecoder } from './bmp';
import { pdfDecoder, svgDecoder } from './drawings';
import { heicDecoder } from './heic';
import { nativeDecoder } from './native';
import type { Decoder } from './types';

interface Format {
  decoder: Decoder;
  contentType: string;
  /** Photographic, so that its levels may be JPEGs. */
  lossy?: true;
  /** Too slow to decode for every full-size crop, so that even level 0 is stored. */
  slow?: true;
  /** Can be rasterised beyond its own size. */
  vector?: true;
}

export const SOURCE_FORMATS: Record<SourceFormat, Format> = {
  jpeg: { decoder: nativeDecoder, contentType: 'image/jpeg', lossy: true },
  png: { decoder: nativeDecoder, contentType: 'image/png' },
  webp: { decoder: nativeDecoder, contentType: 'image/webp', lossy: true },
  gif: { decoder: nativeDecoder, contentType: 'image/gif' },
  tiff: { decoder: nativeDecoder, contentType: 'image/tiff' },
  avif: { decoder: nativeDecoder, contentType: 'image/avif', lossy: true, slow: true },
  heic: { decoder: heicDecoder, contentType: 'image/heic', lossy: true, slow: true },
  bmp: { decoder: bmpDecoder, contentType: 'image/bmp', slow: true },
  pdf: { decoder: pdfDecoder, contentType: 'application/pdf', slow: true, vector: true },
  svg: { decoder: svgDecoder, contentType: 'image/svg+xml', slow: true, vector: true },
};
