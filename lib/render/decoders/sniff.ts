import type { SourceFormat } from '../../crop';
import { unicodeEncodingOf } from '../../support/decodeText';
import { CropUpError } from '../../support/errors';

const SIGNATURES: [SourceFormat, RegExp][] = [
  ['jpeg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  ['bmp', /^BM.{13}\0\0\0/s],
  ['avif', /^.{4}ftyp(.{4}){0,8}?avi[fs]/s],
  ['heic', /^.{4}ftyp(hei[cx]|hev[cx]|mif1|msf1)/s],
  ['pdf', /^[^<]*%PDF-\d/],
];

const LOOKALIKES: [string, RegExp][] = [
  ['a web page', /^\s*<(!doctype html|html)/i],
  ['a ZIP archive or an Office document', /^PK/],
  ['a Photoshop document', /^8BPS/],
  ['a video or a camera raw file', /^.{4}ftyp/s],
];

/** The content decides the format, never the file's name. */
export function sniffFormat(bytes: Buffer): SourceFormat {
  if (bytes.length === 0) throw new CropUpError('empty_file', 'The file is empty.');
  const start = bytes.toString('latin1', 0, 1024);
  const [format] = SIGNATURES.find(([, pattern]) => pattern.test(start)) ?? [];
  if (format) return format;
  if (isSvg(bytes)) return 'svg';

  const [lookalike] = LOOKALIKES.find(([, pattern]) => pattern.test(start)) ?? [];
  throw new CropUpError(
    'unsupported_format',
    `The file is ${lookalike ? `${lookalike}, ` : ''}not a picture that CropUp reads. Expected JPEG, PNG, WebP, AVIF, GIF, HEIC, BMP, TIFF, PDF or SVG.`,
  );
}

function isSvg(bytes: Buffer): boolean {
  const text = new TextDecoder(unicodeEncodingOf(bytes)).decode(bytes.subarray(0, 65_536));
  if (!text.trimStart().startsWith('<')) return false;
  const firstElement = /<([a-z][\w:-]*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1];
  return /^(\w+:)?svg$/.test(firstElement ?? '');
}
