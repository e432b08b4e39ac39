import sharp, { type Sharp } from 'sharp';
import { pixelsOf } from '../../crop/rect';
import type { TypedBytes } from '../../store/disk/seal';
import { isLosslessWebp } from '../credits/webpWithXmp';
import { encode, encodeDraft } from '../encode';
import { fromPixels, toPixelsLike } from '../pixels';
import { type GraphicFormat, type Pixels, type Plan } from '../types';
import { PALETTE_SIZE, squaredError, survey, type Survey } from './survey';

/** A picture in which more of the pixels change is a photo. */
const MOST_CHANGES = 0.7;
/** A palette never takes less than this for each changing pixel, so none is tried if the lossy result is smaller. */
const LEAST_PALETTE_BYTES = 0.25;
/** For each step of quality below 100. At 80 it is 3 of 255, about what WebP itself loses. */
const ERROR_PER_STEP = 0.15;

/** Encodes what may be a chart, a screenshot or a logo: lossless or with a palette, where that is smaller. */
export async function encodeGraphic(pixels: Pixels, plan: Plan, format: GraphicFormat): Promise<TypedBytes> {
  const found = survey(pixels);
  const isExact = found.colours <= PALETTE_SIZE;
  const isPhoto = found.changes > pixelsOf(pixels) * MOST_CHANGES;
  if (isPhoto && plan.isDraft) return encodeDraft(fromPixels(pixels), plan);
  const usual = await encode(fromPixels(pixels), plan.format, plan.quality, plan.output);
  if (isPhoto || (!isExact && usual.bytes.length < found.changes * LEAST_PALETTE_BYTES)) return usual;
  const bytes = await (isExact ? exactly(pixels, found, format) : withPalette(pixels, found, format, plan));
  return bytes && bytes.length < usual.bytes.length ? { contentType: `image/${format}`, bytes } : usual;
}

/** Whether `encodeGraphic` left nothing for a final to gain. */
export const isLossless = ({ contentType, bytes }: TypedBytes): boolean =>
  contentType === 'image/png' || (contentType === 'image/webp' && isLosslessWebp(bytes));

const losslessWebp = (image: Sharp) => image.webp({ lossless: true, effort: 2 }).toBuffer();

function exactly(pixels: Pixels, { colours }: Survey, format: GraphicFormat): Promise<Buffer> {
  if (format === 'webp') return losslessWebp(fromPixels(pixels));
  // With less effort, colours are quantised even where all would fit the palette.
  const palette = { colours: [2, 4, 16].find((size) => colours <= size) ?? PALETTE_SIZE, effort: 7 };
  return fromPixels(pixels)
    .png({ ...palette, palette: true, dither: 0, compressionLevel: 9 })
    .toBuffer();
}

/** `undefined` if a palette would visibly change the picture. */
async function withPalette(
  pixels: Pixels,
  { changes }: Survey,
  format: GraphicFormat,
  { quality = 80 }: Plan,
) {
  const png = await fromPixels(pixels).png({ palette: true, effort: 1, dither: 0 }).toBuffer();
  const reduced = await toPixelsLike(sharp(png), pixels);
  const error = Math.sqrt(squaredError(pixels, reduced.data) / changes);
  if (error > (100 - quality) * ERROR_PER_STEP) return undefined;
  return format === 'png' ? png : losslessWebp(fromPixels(reduced));
}
