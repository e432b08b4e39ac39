import sharp, { type Metadata, type Sharp, type SharpOptions } from 'sharp';
import { pixelsOf } from '../../crop/rect';
import { chooseColour } from '../colour/chooseColour';
import type { MemoryLease } from '../memory/MemoryLease';
import { toPixels } from '../pixels';
import { type Pixels } from '../types';
import { openRaster } from './inWorker';
import { readPngChunks, withFirstFrame } from './pngChunks';
import type { SampleMeaning } from './raster/RasterFile';
import { exifSaysAdobeRgb } from './tiffTags';
import type { Decoder, Header } from './types';

// Many phones write JPEGs that make libjpeg warn. Sizes are checked against CropUp's own limit beforehand.
const OPTIONS: SharpOptions = { failOn: 'error', limitInputPixels: false, autoOrient: true };

export const FIRST_FRAME_ONLY =
  'Only the first frame of the animation is shown. Upload a GIF or WebP to keep its motion.';

export const readMetadata = (bytes: Buffer, options?: SharpOptions) =>
  sharp(bytes, { ...OPTIONS, ...options }).metadata();

/** Frames of an animation as one tall picture, not yet turned upright. */
export const openFrames = (bytes: Buffer, first: number, count: number): Sharp =>
  sharp(bytes, { ...OPTIONS, autoOrient: false, page: first, pages: count });

export const decodeSmall = (image: Sharp) =>
  toPixels(image.resize(128, 128, { fit: 'inside', withoutEnlargement: true }));

const hasClearParts = ({ data, channels }: Pixels) =>
  channels === 4 && data.some((value, at) => at % 4 === 3 && value < 255);

const hasFloats = ({ depth, space }: Metadata) => depth === 'float' && space !== 'lab';

function colourOf(bytes: Buffer, { format, space, icc, exif, pages = 1 }: Metadata): SampleMeaning {
  // EXIF's colour space applies only to a still in RGB.
  const isLikeACameras = ['srgb', 'rgb16'].includes(space) && pages === 1;
  const tags = format === 'tiff' ? bytes : exif;
  return chooseColour({
    profile: icc,
    ...(format === 'png' && readPngChunks(bytes).claims),
    exifSaysAdobeRgb: !icc && isLikeACameras && tags && exifSaysAdobeRgb(tags),
  });
}

/** sharp applies a file's own profile, unless its samples are floats or 16-bit grey, and knows nothing else. */
function wouldMisread(
  metadata: Metadata,
  { profile, hdr, isGreyLimited, isAlphaLimited, isPremultiplied }: SampleMeaning,
): boolean {
  const missesProfile = profile && (!metadata.icc || metadata.space === 'grey16');
  const isLimited = isGreyLimited || isAlphaLimited;
  return Boolean(missesProfile || hdr || isLimited || isPremultiplied || hasFloats(metadata));
}

/** The memory of a decoder that cannot give a few rows at a time. */
function decodingCost({
  format,
  isProgressive,
  chromaSubsampling,
  orientation = 1,
  ...picture
}: Metadata): number {
  const pixels = pixelsOf(picture);
  const whole = pixels * picture.channels * ({ uchar: 1, ushort: 2 }[picture.depth as string] ?? 4);
  const turning = orientation > 2 ? whole : 0;
  if (format === 'heif') return whole * 3.5;
  if (format === 'webp' || format === 'gif') return pixels * 9 + turning;
  if (!isProgressive) return turning;
  return turning + whole * (format === 'jpeg' && chromaSubsampling !== '4:2:0' ? 2 : 1);
}

function withJpegProfile(bytes: Buffer, profile: Buffer): Buffer {
  const segment = Buffer.from('\xff\xe2\0\0ICC_PROFILE\0\x01\x01', 'latin1');
  segment.writeUInt16BE(segment.length - 2 + profile.length, 2);
  return Buffer.concat([bytes.subarray(0, 2), segment, profile, bytes.subarray(2)]);
}

export function describe(bytes: Buffer, metadata: Metadata): Header {
  const { autoOrient, format, space, icc, pages = 1, hasAlpha, orientation, exif, xmp, iptc } = metadata;
  const png = format === 'png' ? readPngChunks(bytes) : undefined;
  const isRevised =
    wouldMisread(metadata, colourOf(bytes, metadata)) || (icc && space === 'rgb16') || png?.hasStandIn;
  return {
    ...autoOrient,
    ...{ hasAlpha, orientation, exif, xmp, iptc },
    frames: format === 'gif' || format === 'webp' ? pages : 1,
    notices: png && png.frames > 1 ? [FIRST_FRAME_ONLY] : [],
    edition: isRevised ? 1 : 0,
  };
}

/** `stated` is for a container whose colours the caller has read. */
export async function openWithSharp(
  bytes: Buffer,
  given: SharpOptions,
  lease: MemoryLease,
  stated?: SampleMeaning,
): Promise<Sharp> {
  const options = { ...OPTIONS, ...given };
  const image = sharp(bytes, options);
  const metadata = await image.metadata();
  const meaning = stated ?? colourOf(bytes, metadata);
  const isMisread = wouldMisread(metadata, meaning);
  const cost = decodingCost(metadata);

  if (isMisread && metadata.format !== 'jpeg') {
    const sampleBytes = hasFloats(metadata) ? 6 : metadata.depth === 'uchar' ? 1 : 2;
    const samples = pixelsOf(metadata) * (metadata.hasAlpha ? 4 : 3) * sampleBytes;
    return openRaster({ kind: 'samples', bytes, options, meaning }, cost + samples, lease);
  }
  await lease.claim(cost);
  if (isMisread && meaning.profile) return sharp(withJpegProfile(bytes, meaning.profile), options);
  // A greyscale picture would make a coloured background grey too.
  const converts = !metadata.hasProfile && metadata.space !== 'srgb' && metadata.space !== 'cmyk';
  return converts ? image.pipelineColourspace('srgb') : image;
}

/** The formats that sharp decodes itself, and that hold one picture or one animation. */
export const nativeDecoder: Decoder = {
  readHeader: async (bytes) => describe(bytes, await readMetadata(bytes)),
  open: (bytes, _page, _size, lease) => openWithSharp(withFirstFrame(bytes), {}, lease),

  async verifyRest(bytes, { format, frames, hasAlpha }) {
    if (frames === 1) return { hasAlpha };
    const pixels = await decodeSmall(openFrames(bytes, 0, frames));
    // A GIF also uses its clear colour for whatever stays the same from one frame to the next.
    return { hasAlpha: format === 'gif' ? hasClearParts(pixels) : hasAlpha };
  },
};
