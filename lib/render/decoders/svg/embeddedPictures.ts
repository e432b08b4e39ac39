import type { FileFormat } from '../../../crop';
import { pixelsOf } from '../../../crop/rect';
import { isCropUpError } from '../../../support/errors';
import type { MemoryLease } from '../../memory/MemoryLease';
import { sniffFormat } from '../sniff';
import type { Decoder } from '../types';

export type DecoderFor = (format: FileFormat) => Decoder;

const DATA_URL = /(?<=href\s{0,9}=\s{0,9}["']\s{0,9})data:[^,"']{0,200};base64,[^"']*/g;
/** Drawing programs break the lines of a long attribute with these. */
const ESCAPED_SPACE = /&#\w{1,4};|%(0A|0D|20)/gi;

/** `undefined` if it is no picture that can be read. A drawing has no header here: librsvg reads those itself. */
async function readPicture(url: string, decoderFor: DecoderFor, lease: MemoryLease) {
  try {
    const bytes = Buffer.from(
      decodeURIComponent(url.slice(url.indexOf(',') + 1).replace(ESCAPED_SPACE, '')),
      'base64',
    );
    const format = sniffFormat(bytes);
    return {
      bytes,
      format,
      header: format === 'svg' ? undefined : await decoderFor(format).readHeader(bytes, 1, lease),
    };
  } catch (error) {
    if (isCropUpError(error) && [413, 503].includes(error.status)) throw error;
    return undefined;
  }
}

export async function hasUnreadablePicture(
  markup: string,
  decoderFor: DecoderFor,
  lease: MemoryLease,
): Promise<boolean> {
  for (const [url] of markup.matchAll(DATA_URL))
    if (!(await readPicture(url, decoderFor, lease))) return true;
  return false;
}

/** librsvg reads only JPEG and PNG, and neither turns them nor converts their colours. `pixels` is their sum. */
export async function convertPictures(markup: string, decoderFor: DecoderFor, lease: MemoryLease) {
  const converted = new Map<string, string>();
  let pixels = 0;
  for (const [url] of markup.matchAll(DATA_URL)) {
    const { bytes, format, header } =
      (!converted.has(url) && (await readPicture(url, decoderFor, lease))) || {};
    if (!bytes || !format || !header) continue;
    pixels += pixelsOf(header);
    const picture = await lease.aside(async () => {
      await lease.claim(markup.length + pixels * 8);
      const image = await decoderFor(format).open(bytes, 1, header, lease);
      const { hasProfile, orientation = 1, space } = await image.metadata();
      const isPlain = !header.edition && !hasProfile && orientation === 1 && space !== 'cmyk';
      if (isPlain && (format === 'jpeg' || format === 'png')) return { format, bytes };
      return format === 'jpeg'
        ? { format, bytes: await image.jpeg({ quality: 95, chromaSubsampling: '4:4:4' }).toBuffer() }
        : { format: 'png', bytes: await image.png({ compressionLevel: 1 }).toBuffer() };
    });
    converted.set(url, `data:image/${picture.format};base64,${picture.bytes.toString('base64')}`);
  }
  return { markup: markup.replace(DATA_URL, (url) => converted.get(url) ?? url), pixels };
}
