import { inflateSync } from 'node:zlib';
import { PNG_XMP_KEYWORD, eachChunk } from '../../render/decoders/pngChunks';
import { decodeUnmarkedText } from '../../support/decodeText';
import type { Statement } from './Statement';

const TEXT_CHUNKS = ['tEXt', 'zTXt', 'iTXt'];
const MAX_KEYWORD_BYTES = 80;
const inflate = (bytes: Buffer) => inflateSync(bytes, { maxOutputLength: 4 * 1024 * 1024 });

/** `rest` is what follows the keyword. */
function textOf(chunkName: string, rest: Buffer): Buffer {
  if (chunkName === 'tEXt') return rest;
  if (chunkName === 'zTXt') return inflate(rest.subarray(1));
  // After two flags come a language and a translated keyword.
  const text = rest.subarray(rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1);
  return rest[0] ? inflate(text) : text;
}

/** A PNG's metadata may also follow its pixels, where sharp does not look. Each block is unpacked when asked for. */
export function pngMetadata(bytes: Buffer) {
  let exifChunk: Buffer | undefined;
  const texts = new Map<string, () => Buffer>();
  for (const { name, data } of eachChunk(bytes)) {
    if (name === 'eXIf') exifChunk ??= data;
    if (!TEXT_CHUNKS.includes(name)) continue;
    const end = data.subarray(0, MAX_KEYWORD_BYTES).indexOf(0);
    texts.set(data.toString('latin1', 0, end), () => textOf(name, data.subarray(end + 1)));
  }

  const text = (keyword: string) => texts.get(keyword)?.();
  /** ImageMagick's and ExifTool's form: a name, a length, and then hex digits. */
  function profile(kind: string): Buffer | undefined {
    const lines = text(`Raw profile type ${kind}`)?.toString('latin1').trim().split('\n');
    return lines && Buffer.from(lines.slice(2).join(''), 'hex');
  }
  const plain = (keyword: string) => [decodeUnmarkedText(text(keyword) ?? Buffer.alloc(0))];
  return {
    xmp: () => text(PNG_XMP_KEYWORD) ?? profile('xmp'),
    iptc: () => profile('iptc') ?? profile('8bim'),
    exif: () => exifChunk ?? profile('exif') ?? profile('APP1'),
    own: (): Statement => ({
      caption: plain('Description'),
      creators: plain('Author'),
      copyright: plain('Copyright'),
    }),
  };
}
