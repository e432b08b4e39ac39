import { constants, gunzipSync } from 'node:zlib';
import type { FileFormat } from '../../crop';
import { unicodeEncodingOf } from '../../support/decodeText';
import { CropUpError } from '../../support/errors';
import { cameraRaw, unsupported } from './refusals';

const SIGNATURES: [FileFormat, RegExp][] = [
  ['jpeg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  ['bmp', /^BM.{13}\0\0\0/s],
  ['avif', /^.{4}ftyp(.{4}){0,8}?avi[fs]/s],
  ['heic', /^.{4}ftyp(.{4}){0,8}?(hei[cxms]|hev[cxms]|mif[123]|msf1)/s],
  ['pdf', /^[^<]*%PDF-\d/],
];

/** Raw formats that do not start like a TIFF: Canon's two, Fujifilm's, Olympus's, Panasonic's, Minolta's and Sigma's. */
const CAMERA_RAW = /^(.{4}ftypcrx |II.{4}HEAPCCDR|FUJIFILMCCD-RAW|IIR[OS]|MMOR|IIU\0|\0MRM|FOVb)/s;

const OTHER_PICTURES: [kind: string, signature: RegExp, advice?: string][] = [
  ['a JPEG XL picture', /^(\xff\n|\0\0\0\fJXL )/],
  ['a JPEG 2000 picture', /^(\0\0\0\fjP {2}|\xff\x4f\xff\x51)/],
  ['a JPEG XR picture', /^II\xbc/],
  ['an EPS or PostScript drawing', /^(%!PS|\xc5\xd0\xd3\xc6)/, 'Export it as PDF or SVG, and upload that.'],
  [
    'a Windows metafile (WMF or EMF)',
    /^(\xd7\xcd\xc6\x9a|.{40} EMF)/s,
    'Export it as PDF or SVG, and upload that.',
  ],
  ['an ICO icon or a cursor', /^\0\0[^\0]\0[^\0]\0.{3}\0/s, 'Save its largest size as PNG, and upload that.'],
  ['an OS/2 BMP', /^BA.{12}BM/s, 'Save it as PNG, and upload that.'],
  ['a Photoshop document', /^8BPS/],
  ['a GIMP document', /^gimp xcf/],
  ['an OpenEXR or Radiance HDR picture', /^(v\/1|#\?(RADIANCE|RGBE))/],
  ['a Netpbm picture', /^P[1-7]\s+[#\dW]/],
];

const LOOKALIKES: [string, RegExp][] = [
  ['a web page', /^\s*<(!doctype html|html)/i],
  ['a ZIP archive or an Office document', /^PK/],
  ['a video', /^.{4}ftyp/s],
];

/** The content decides the format, never the file's name. */
export function sniffFormat(bytes: Buffer): FileFormat {
  if (bytes.length === 0) throw new CropUpError('empty_file', 'The file is empty.');
  const start = bytes.toString('latin1', 0, 1024);
  if (CAMERA_RAW.test(start)) throw cameraRaw();
  const [format] = SIGNATURES.find(([, pattern]) => pattern.test(start)) ?? [];
  if (format) return format;
  if (isSvg(isGzip(bytes) ? unpackStart(bytes) : bytes)) return 'svg';

  const [kind, , advice] = OTHER_PICTURES.find(([, pattern]) => pattern.test(start)) ?? [];
  if (kind) throw unsupported(kind, advice);
  const [lookalike] = LOOKALIKES.find(([, pattern]) => pattern.test(start)) ?? [];
  throw new CropUpError(
    'unsupported_format',
    `The file is ${lookalike ? `${lookalike}, ` : ''}not a picture that CropUp reads. Expected JPEG, PNG, WebP, AVIF, GIF, HEIC, BMP, TIFF, PDF or SVG.`,
  );
}

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function unpackStart(bytes: Buffer): Buffer {
  try {
    // Only the start is unpacked, which cannot grow to more than a few megabytes.
    return gunzipSync(bytes.subarray(0, 8192), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return bytes;
  }
}

function isSvg(bytes: Buffer): boolean {
  const text = new TextDecoder(unicodeEncodingOf(bytes)).decode(bytes.subarray(0, 65_536));
  if (!text.trimStart().startsWith('<')) return false;
  const firstElement = /<([a-z][\w:-]*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1];
  return /^(\w+:)?svg$/.test(firstElement ?? '');
}

/** This much of a file's start is enough for `sniffFormat`. */
export const SNIFFED_BYTES = 65_536;
