import { pixelsOf } from '../../../crop/rect';
import { chooseColour, isSpecified, type ColourClaims } from '../../colour/chooseColour';
import { MB } from '../../memory/MemoryBudget';
import type { MemoryLease } from '../../memory/MemoryLease';
import { inWorker, openRaster } from '../inWorker';
import { FIRST_FRAME_ONLY, openWithSharp, readMetadata } from '../native';
import { unsupported } from '../refusals';
import { exifSaysAdobeRgb } from '../tiffTags';
import type { Decoder } from '../types';
import { readAv1Colour } from './av1Colour';
import { bodyOf, readBoxes } from './boxes';
import { firstFrameAsStill } from './firstFrame';
import { codedItemOf, readPrimaryItem, withPlainTiles, type Item } from './readItems';
import { isDecodedByTile, storedSize } from './tiles';

// A phone's grid has more tiles than sharp allows by default.
const OPTIONS = { unlimited: true };
const BRANDS: Record<string, string> = { av01: 'avif', hvc1: 'heic' };
const CODEC_NAMES: Record<string, string> = {
  avc1: 'H.264',
  vvc1: 'H.266',
  j2k1: 'JPEG 2000',
  jpeg: 'JPEG',
  unci: 'uncompressed',
};
const MAY_BE_HDR =
  'The file does not say what its colours are, so it is shown as sRGB. If it is HDR, it looks pale.';
/** libheif holds a picture as decoded, as a copy of that, and as RGB. */
const HEVC_PIXEL_BYTES = 8;
/** High enough that decoding hundreds of tiles is charged to the memory budget. */
const TILING_BYTES = 60 * MB;
const HEVC_CHROMA_AT = 16;
const NCLX_RANGE_AT = 6;

/** The file as a still picture under its codec's usual brand, which is all that the decoders look for. */
async function openStill(original: Buffer) {
  if (bodyOf(readBoxes(original), 'mini')) throw unsupported('a HEIF with a condensed header');
  const stated = readPrimaryItem(original);
  let bytes = stated ? withPlainTiles(original, stated) : firstFrameAsStill(original);
  const item = readPrimaryItem(bytes);
  if (!item) throw new Error('it has no picture');
  const { type: codec } = codedItemOf(item);
  const brand = BRANDS[codec];
  if (!brand) throw unsupported(`a HEIF with ${CODEC_NAMES[codec] ?? 'an unknown kind of'} pictures`);
  if (bytes.toString('latin1', 8, 12) !== brand) {
    bytes = Buffer.from(bytes);
    bytes.write(brand, 8);
  }
  return { bytes, item, codec, metadata: await readMetadata(bytes, OPTIONS) };
}

type Still = Awaited<ReturnType<typeof openStill>>;

/** A grid may leave its colours to its tiles. */
function colourBox(item: Item | undefined, kind: RegExp): Buffer | undefined {
  const isOfKind = (body: Buffer) => kind.test(body.toString('latin1', 0, 4));
  const own = item?.properties.find(({ type, body }) => type === 'colr' && isOfKind(body));
  return own ? own.body.subarray(4) : item && colourBox(item.part, kind);
}

const av1ColourOf = (item: Item) => readAv1Colour(codedItemOf(item).readData());

function hevcCost({ item, metadata }: Still): number {
  const { width, height, depth, hasAlpha } = metadata;
  const tile = storedSize(codedItemOf(item));
  const decoding = Math.max(pixelsOf(tile), isDecodedByTile(item) ? 0 : width * height) * HEVC_PIXEL_BYTES;
  const band = isDecodedByTile(item) ? width * Math.max(tile.width, tile.height) * 3 : 0;
  return (decoding + band) * (depth === 'uchar' ? 1 : 2) * (hasAlpha ? 1.5 : 1) + TILING_BYTES;
}

const streamColourOf = (still: Still, lease: MemoryLease) =>
  still.codec === 'av01'
    ? av1ColourOf(still.item)
    : lease.aside(() => inWorker({ kind: 'heicColour', bytes: still.bytes }, hevcCost(still), lease));

function isGrey({ item, codec }: Still): boolean {
  if (codec === 'av01') return av1ColourOf(item)?.isGrey === true;
  const chroma = bodyOf(codedItemOf(item).properties, 'hvcC')?.[HEVC_CHROMA_AT];
  return chroma !== undefined && (chroma & 3) === 0;
}

/** libheif widens a limited range only on its way from YCbCr to RGB, and grey does not go that way. */
async function isGreyLimited(still: Still, lease: MemoryLease): Promise<boolean> {
  if (!isGrey(still)) return false;
  const range = colourBox(still.item, /nclx/)?.[NCLX_RANGE_AT];
  return range === undefined ? (await streamColourOf(still, lease))?.isFullRange === false : range < 128;
}

/** The container's colour information wins over the stream's. */
async function readClaims(still: Still, lease: MemoryLease): Promise<ColourClaims> {
  const { item, metadata } = still;
  const profile = colourBox(item, /prof|rICC/);
  if (profile) return { profile };
  const numbers = colourBox(item, /nclx/);
  return {
    cicp: numbers
      ? { primaries: numbers.readUInt16BE(0), transfer: numbers.readUInt16BE(2) }
      : await streamColourOf(still, lease),
    exifSaysAdobeRgb: metadata.exif && exifSaysAdobeRgb(metadata.exif),
  };
}

/** HEIC and AVIF: the primary item of either. sharp reads both headers, but can decode only AV1. */
export const heifDecoder: Decoder = {
  async readHeader(original, _maxFrames, lease) {
    const still = await openStill(original);
    const { width, height, hasAlpha, depth, orientation, exif, xmp } = still.metadata;
    const notices = bodyOf(readBoxes(original), 'moov') ? [FIRST_FRAME_ONLY] : [];
    const deepClaims = still.codec === 'hvc1' && depth !== 'uchar' && (await readClaims(still, lease));
    if (deepClaims && !deepClaims.profile && !isSpecified(deepClaims.cicp)) notices.push(MAY_BE_HDR);
    const edition = (await isGreyLimited(still, lease)) ? 2 : 1;
    return { width, height, frames: 1, hasAlpha, orientation, exif, xmp, notices, edition };
  },

  async open(original, _page, _size, lease) {
    const still = await openStill(original);
    const { bytes, item, codec, metadata } = still;
    const meaning = {
      ...chooseColour(await readClaims(still, lease)),
      isGreyLimited: await isGreyLimited(still, lease),
      isPremultiplied: item.isPremultiplied,
    };
    if (codec === 'av01') {
      const isAlphaLimited = item.alpha && av1ColourOf(item.alpha)?.isFullRange === false;
      return openWithSharp(bytes, OPTIONS, lease, { ...meaning, isAlphaLimited });
    }
    const { width, height, hasAlpha, depth } = metadata;
    const shape = { width, height, channels: hasAlpha ? 4 : 3, bits: depth === 'uchar' ? 8 : 16 } as const;
    return openRaster({ kind: 'heic', bytes, meaning, shape }, hevcCost(still), lease);
  },
};
