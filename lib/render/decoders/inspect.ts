import type { SourceFormat } from '../../crop';
import type { Limits } from '../../settings/readSettings';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import type { FileFacts } from '../types';
import { SOURCE_FORMATS } from './formats';
import { isCutOff } from './isCutOff';
import { sniffFormat } from './sniff';
import type { Header } from './types';

export type SourceLimits = Pick<Limits, 'frames' | 'sourcePixels'>;

const TRUNCATED = 'is truncated: it ends before the picture does';

const damaged = (format: SourceFormat, problem: string, cause?: unknown) =>
  new CropUpError('damaged_file', `The ${format.toUpperCase()} file ${problem}.`, { cause });

const megapixels = (pixels: number) => Number((pixels / 1e6).toFixed(2));

/** Reads a file's header, and refuses it there if it is too large to decode. */
export async function inspect(
  bytes: Buffer,
  limits: SourceLimits,
): Promise<{ facts: FileFacts; header: Header }> {
  const format = sniffFormat(bytes);
  const header = await blameFile(format, () =>
    SOURCE_FORMATS[format].decoder.readHeader(bytes, limits.frames),
  );
  const { width, height, frames, hasAlpha, pages } = header;

  if (frames > limits.frames) {
    throw new CropUpError(
      'too_many_frames',
      `The file has ${frames} frames or pages. The limit is ${limits.frames}.`,
    );
  }
  const pixels = pages?.reduce((sum, page) => sum + page.width * page.height, 0) ?? width * height * frames;
  if (pixels > limits.sourcePixels) {
    throw new CropUpError(
      'too_many_pixels',
      `The picture has ${megapixels(pixels)} megapixels${frames > 1 ? ' in all its frames' : ''}. The limit is ${megapixels(limits.sourcePixels)}.`,
    );
  }
  if (isCutOff(bytes, format)) throw damaged(format, TRUNCATED);
  return { facts: { format, width, height, frames, hasAlpha, pages }, header };
}

/** Turns a decoder's failure into an answer for whoever sent the file. */
export async function blameFile<T>(format: SourceFormat, decode: () => Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (cause) {
    if (isCropUpError(cause)) throw cause;
    throw damaged(format, diagnose(messageOf(cause)), cause);
  }
}

function diagnose(message: string): string {
  if (/password/i.test(message)) return 'is protected by a password';
  if (/took too long/.test(message)) return 'takes too long to decode';
  if (/premature end|truncated|too short|end of (stream|file)|out of range|insufficient/i.test(message)) {
    return TRUNCATED;
  }
  const [reason = ''] = message.replace(/^Input buffer [^:]*: /, '').split('\n');
  return `is damaged or truncated${/^(Unknown error)?$/.test(reason) ? '' : ` (${reason.slice(0, 120).trim()})`}`;
}
