import type { SharpOptions } from 'sharp';
import type { Size } from '../../crop';
import { decodeSmall, describe, openWithSharp, readMetadata } from './native';
import { cameraRaw, unsupported } from './refusals';
import { openTiffTags, type Directory } from './tiffTags';
import type { Decoder, Header } from './types';

const TAGS = {
  kind: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  samples: 277,
  rowsPerStrip: 278,
  tileWidth: 322,
  tileHeight: 323,
  subDirectories: 330,
  sampleFormat: 339,
  subsampling: 530,
  dngVersion: 50706,
};
const PREVIEW_OR_MASK = 0b101;
const CANON_RAW = 'CR\x02';
const RAW_PHOTOMETRICS = [32803, 34892];
/** None, the three of fax machines, LZW, JPEG, Deflate, PackBits, Deflate again and WebP. */
const READABLE_COMPRESSIONS = [1, 2, 3, 4, 5, 7, 8, 32773, 32946, 50001];
const COMPRESSION_NAMES: Record<number, string> = {
  6: 'old-style JPEG',
  32809: 'ThunderScan',
  32909: 'PixarLog',
  33003: 'JPEG 2000',
  33005: 'JPEG 2000',
  34661: 'JBIG',
  34676: 'LogLuv',
  34677: 'LogLuv',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};
const SAVE_AGAIN = 'Save it as PNG, or as an 8-bit or 16-bit TIFF with LZW, and upload that.';

interface Page {
  tags: Directory;
  options: SharpOptions;
}

const isPreview = ({ tags }: Page) => Boolean((tags(TAGS.kind)[0] ?? 0) & PREVIEW_OR_MASK);

const isRaw = ({ tags }: Page) =>
  tags(TAGS.dngVersion).length > 0 || RAW_PHOTOMETRICS.includes(tags(TAGS.photometric)[0] ?? 0);

/** The full-size pictures, which may be in sub-directories of their previews. A raw file offers only a preview. */
function findPages(bytes: Buffer) {
  const { directories, directoryAt } = openTiffTags(bytes);
  const families = directories.map((tags, page): Page[] => [
    { tags, options: { page, unlimited: true } },
    ...tags(TAGS.subDirectories).map((at, subifd) => ({
      tags: directoryAt(at),
      options: { page, unlimited: true, tiff: { subifd } },
    })),
  ]);
  const all = families.flat();
  const isCameraRaw = all.some(isRaw) || bytes.toString('latin1', 8, 11) === CANON_RAW;
  const main = isCameraRaw ? [] : families.flatMap((family) => family.find((page) => !isPreview(page)) ?? []);
  const pages = main.length > 0 ? main : all.slice(0, 1);
  const hasPreviews = pages.length < directories.length || pages.some(({ options }) => options.tiff);
  return { pages, hasPreviews, isCameraRaw };
}

function rareKindOf({ tags }: Page): string | undefined {
  const [compression = 1] = tags(TAGS.compression);
  if (!READABLE_COMPRESSIONS.includes(compression))
    return `${COMPRESSION_NAMES[compression] ?? 'an unknown'} compression (number ${compression})`;
  const [[bits = 1], [format = 1], [photometric]] = [
    tags(TAGS.bits),
    tags(TAGS.sampleFormat),
    tags(TAGS.photometric),
  ];
  if (format === 3) return bits === 16 || bits === 32 ? undefined : `${bits}-bit floating-point samples`;
  if (format === 2 || format > 4) return 'signed or complex samples';
  if (photometric === 9 || photometric === 10) return 'ICC or ITU Lab colours';
  // libvips would show these as if they were RGB.
  if (photometric === 6 && compression !== 7 && tags(TAGS.subsampling).join() === '1,1')
    return 'plain YCbCr colours';
  const depths = photometric === 2 ? [8, 16] : [1, 2, 4, 8, 16];
  return depths.includes(bits) ? undefined : `${bits} bits a sample`;
}

/** A strip, or a row of tiles, is decoded in one piece, and some files are a single strip. */
function stripCost({ tags }: Page): number {
  const value = (tag: number) => tags(tag)[0];
  const isPlainStrips = (value(TAGS.compression) ?? 1) === 1 && !value(TAGS.tileWidth);
  const rows = Math.min(
    value(TAGS.tileHeight) ?? value(TAGS.rowsPerStrip) ?? Infinity,
    value(TAGS.height) ?? 0,
  );
  const width = Math.max(value(TAGS.width) ?? 0, value(TAGS.tileWidth) ?? 0);
  return isPlainStrips ? 0 : (2 * rows * width * (value(TAGS.samples) ?? 1) * (value(TAGS.bits) ?? 1)) / 8;
}

export const tiffDecoder: Decoder = {
  async readHeader(bytes, maxFrames) {
    const { pages, hasPreviews, isCameraRaw } = findPages(bytes);
    const listed = pages.length > maxFrames ? pages.slice(0, 1) : pages;
    const rareKind = listed.map(rareKindOf).find(Boolean);
    const refusal = isCameraRaw
      ? cameraRaw()
      : rareKind
        ? unsupported(`a TIFF with ${rareKind}`, SAVE_AGAIN)
        : undefined;

    const headers: Header[] = [];
    try {
      for (const { options } of listed) headers.push(describe(bytes, await readMetadata(bytes, options)));
    } catch (error) {
      throw refusal ?? error;
    }
    if (!headers[0]) throw new Error('it is too short');
    return {
      ...headers[0],
      refusal,
      frames: pages.length,
      pages: headers.map(({ width, height }): Size => ({ width, height })),
      hasAlpha: headers.some(({ hasAlpha }) => hasAlpha),
      edition: hasPreviews || headers.some(({ edition }) => edition) ? 1 : 0,
    };
  },

  async open(bytes, page, _size, lease) {
    const found = findPages(bytes).pages[page - 1];
    if (!found) throw new Error(`it has no page ${page}`);
    await lease.claim(stripCost(found));
    return openWithSharp(bytes, found.options, lease);
  },

  async verifyRest(bytes, { pages = [], hasAlpha }, lease) {
    for (const [index, size] of pages.entries()) {
      if (index > 0)
        await lease.aside(async () => decodeSmall(await this.open(bytes, index + 1, size, lease)));
    }
    return { hasAlpha };
  },
};
