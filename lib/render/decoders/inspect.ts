import type { FileFormat } from '../../crop';
import { pixelsOf } from '../../crop/rect';
import type { Limits } from '../../settings/readSettings';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import { MemoryLease } from '../memory/MemoryLease';
import { type FileFacts } from '../types';
import { FILE_FORMATS } from './formats';
import { isCutOff } from './isCutOff';
import { partlyShown, unsupported } from './refusals';
import { sniffFormat } from './sniff';
import type { Header } from './types';

export type FileLimits = Pick<Limits, 'frames' | 'originalPixels'> & {
  /** The file was in a library before. Sites may rely on it, so it is accepted even if it is only partly drawn. */
  wasAccepted?: boolean;
};

const TRUNCATED = 'is truncated: it ends before the picture does';

/** Decoder errors that mean an unsupported file, and not a damaged one. */
const RARE_KINDS: [RegExp, string][] = [
  [/Unsupported JPEG data precision/, 'more than 8 bits a sample'],
  [/Unsupported JPEG process/, 'lossless or hierarchical coding'],
  [/arithmetic coding/, 'arithmetic coding'],
  [/not configured|Unsupported (feature|codec)/, 'a rare kind of coding'],
  [/tiff2vips: .*(not supported|unsupported|not implemented)/i, 'a rare layout of its samples'],
];

const damaged = (format: FileFormat, problem: string, cause?: unknown) =>
  new CropUpError('damaged_file', `The ${format.toUpperCase()} file ${problem}.`, { cause });

const megapixels = (pixels: number) => Number((pixels / 1e6).toFixed(2));

/** Reads a file's header, and refuses it there if it is too large to decode. */
export async function inspect(
  bytes: Buffer,
  limits: FileLimits,
  lease?: MemoryLease,
): Promise<{ facts: FileFacts; header: Header }> {
  if (!lease) return MemoryLease.run((own) => inspect(bytes, limits, own));
  const format = sniffFormat(bytes);
  const header = await withDecodeErrors(format, () =>
    FILE_FORMATS[format].decoder.readHeader(bytes, limits.frames, lease),
  );
  const { width, height, frames, hasAlpha, pages, edition, refusal } = header;
  if (refusal && !limits.wasAccepted) throw refusal;
  const notices = refusal ? [partlyShown(refusal)] : header.notices;

  if (frames > limits.frames) {
    throw new CropUpError(
      'too_many_frames',
      `The file has ${frames} frames or pages. The limit is ${limits.frames}.`,
    );
  }
  // Pages are decoded one at a time, and an animation's frames together.
  const pixels = pages?.reduce((most, page) => Math.max(most, pixelsOf(page)), 0) ?? width * height * frames;
  if (pixels > limits.originalPixels) {
    throw new CropUpError(
      'too_many_pixels',
      `The picture has ${megapixels(pixels)} megapixels${frames > 1 && !pages ? ' in all its frames' : ''}. The limit is ${megapixels(limits.originalPixels)}.`,
    );
  }
  if (isCutOff(bytes, format)) throw damaged(format, TRUNCATED);
  return { facts: { format, width, height, frames, hasAlpha, pages, notices, edition }, header };
}

/** Converts a decoder's failure to an error for whoever sent the file. */
export async function withDecodeErrors<T>(format: FileFormat, decode: () => Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (cause) {
    if (isCropUpError(cause)) throw cause;
    const [, rareKind] = RARE_KINDS.find(([sign]) => sign.test(messageOf(cause))) ?? [];
    if (rareKind)
      throw unsupported(`${format === 'avif' ? 'an' : 'a'} ${format.toUpperCase()} with ${rareKind}`);
    // A scratch file could not be made.
    if (cause instanceof Error && 'syscall' in cause) throw cause;
    throw damaged(format, diagnose(format, messageOf(cause)), cause);
  }
}

function diagnose(format: FileFormat, message: string): string {
  if (/password|security/i.test(message) && format === 'pdf')
    return 'is protected by a password. Save a copy without one';
  if (/took too long/.test(message)) return 'takes too long to decode';
  if (/premature end|truncated|too short|end of (stream|file)|out of range|insufficient/i.test(message)) {
    return TRUNCATED;
  }
  const [reason = ''] = message.replace(/^Input buffer [^:]*: /, '').split('\n');
  return `is damaged or truncated${/^(Unknown error)?$/.test(reason) ? '' : ` (${reason.slice(0, 120).trim()})`}`;
}
