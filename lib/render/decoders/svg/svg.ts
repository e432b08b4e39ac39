import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { pixelsOf } from '../../../crop/rect';
import { decodeText } from '../../../support/decodeText';
import { CropUpError, codeOf, describeBytes } from '../../../support/errors';
import { MB } from '../../memory/MemoryBudget';
import { inWorker, openRaster } from '../inWorker';
import { isGzip } from '../sniff';
import type { Decoder } from '../types';
import { convertPictures, hasUnreadablePicture, type DecoderFor } from './embeddedPictures';

const MAX_UNPACKED_BYTES = 50 * MB;
/** The markup as text, as rewritten, and as a tree. */
const MARKUP_COPIES = 8;
/** The drawing and each picture in it are held twice. */
const PIXEL_BYTES = 8;

async function unpack(bytes: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') throw error;
    throw new CropUpError(
      'upload_too_large',
      `The SVGZ file unpacks to more than ${describeBytes(MAX_UNPACKED_BYTES)}.`,
    );
  }
}

async function readMarkup(file: Buffer): Promise<string> {
  const bytes = isGzip(file) ? await unpack(file) : file;
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return decodeText(bytes) ?? new TextDecoder(declared ?? 'latin1').decode(bytes);
}

/** `decoderFor` reads the pictures that a drawing embeds. */
export const svgDecoder = (decoderFor: DecoderFor): Decoder => ({
  readHeader: (file, _maxFrames, lease) =>
    lease.aside(async () => {
      const markup = await readMarkup(file);
      const facts = await inWorker(
        { kind: 'svgFacts', bytes: Buffer.from(markup) },
        markup.length * MARKUP_COPIES,
        lease,
      );
      if (await hasUnreadablePicture(markup, decoderFor, lease))
        facts.notices.push('An embedded picture that cannot be read is left out.');
      return { ...facts, frames: 1, hasAlpha: true, edition: 1 };
    }),

  async open(file, _page, size, lease) {
    const { markup, pixels } = await convertPictures(await readMarkup(file), decoderFor, lease);
    const cost = (pixelsOf(size) + pixels) * PIXEL_BYTES + markup.length * MARKUP_COPIES;
    return openRaster({ kind: 'svg', bytes: Buffer.from(markup), size }, cost, lease);
  },
});
