import type { Sharp } from 'sharp';
import type { Rotation, Size } from '../crop';
import type { PixelReader } from './cropStill';
import { inspect, type FileLimits } from './decoders/inspect';
import type { Header } from './decoders/types';
import { toPixels, turnPixels } from './pixels';
import type { Pixels } from './types';

/**
 * The longer side of the pixels that a suggestion is made from, unless the picture is smaller.
 * The detectors take 512 pixels, so more would only be thrown away.
 */
export const SAMPLE_SIDE = 512;

export interface SuggestInput {
  /** The picture as displayed, in sRGB. */
  pixels: Pixels;
  /** The size of the file's pixels before EXIF or HEIF rotation. */
  stored: Size;
  /** The EXIF orientation (1 to 8) that maps the stored pixels to the displayed ones. */
  orientation: number;
  /** As sharp's `metadata()` gives them. */
  exif?: Uint8Array;
  xmp?: Uint8Array;
}

/** The smallest level that is still as large as a sample. */
export const sampleLevel = ({ width, height }: Size): number =>
  Math.max(0, Math.floor(Math.log2(Math.max(width, height) / SAMPLE_SIDE)));

export async function toSample(image: Sharp, header: Header): Promise<SuggestInput> {
  const { width, height, orientation = 1, exif, xmp } = header;
  const shrunk = image.resize(SAMPLE_SIDE, SAMPLE_SIDE, { fit: 'inside', withoutEnlargement: true });
  const stored = orientation >= 5 ? { width: height, height: width } : { width, height };
  return { pixels: await toPixels(shrunk), stored, orientation, exif, xmp };
}

/** What a suggestion for a stored picture is made from. */
export async function readSample(reader: PixelReader, limits: FileLimits): Promise<SuggestInput> {
  const { header } = await inspect(await reader.readOriginal(), limits);
  return toSample(await reader.openLevel(1, sampleLevel(reader.file)), header);
}

/** EXIF orientations, each a quarter turn clockwise from the one before: as they are, and mirrored. */
const ORIENTATION_CYCLES = [
  [1, 6, 3, 8],
  [2, 7, 4, 5],
];

export async function turnSample(sample: SuggestInput, rotation: Rotation): Promise<SuggestInput> {
  const cycle = ORIENTATION_CYCLES.find((each) => each.includes(sample.orientation)) ?? [];
  const orientation = cycle[(cycle.indexOf(sample.orientation) + rotation / 90) % 4] ?? sample.orientation;
  return { ...sample, orientation, pixels: await turnPixels(sample.pixels, rotation) };
}
