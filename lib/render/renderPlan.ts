import type { Sharp } from 'sharp';
import type { Size } from '../crop';
import type { TypedBytes } from '../store/disk/seal';
import { cropAnimation } from './cropAnimation';
import { Deadline } from './Deadline';
import { SOURCE_FORMATS } from './decoders/formats';
import { applyEffects } from './effects/applyEffects';
import { encode } from './encode';
import { joinFrames } from './frames';
import { largestVectorLevel, placeOnLevel, smallestLevel } from './levels/placeOnLevel';
import { asRegion, pad, resizeTo, toPixels } from './pixels';
import { pageSize, type FileFacts, type Pixels, type Plan } from './types';

export interface PixelSource {
  file: FileFacts;
  readOriginal(): Promise<Buffer>;
  openLevel(page: number, level: number): Promise<Sharp>;
}

/** `overlay` gives the pixels of `plan.overlay`. */
export async function renderPlan(
  source: PixelSource,
  plan: Plan,
  timeoutMs = 0,
  overlay?: PixelSource,
): Promise<TypedBytes> {
  const deadline = new Deadline(timeoutMs);
  const image = await compose(source, plan, deadline, overlay);
  if (plan.matte) image.flatten({ background: plan.matte });
  return encode(deadline.limit(image), plan.format, plan.quality, plan.output);
}

async function compose(
  source: PixelSource,
  plan: Plan,
  deadline: Deadline,
  overlay?: PixelSource,
): Promise<Sharp> {
  if (!plan.animated && !plan.effects && plan.fill !== 'blur') {
    const image = await cropStill(source, plan);
    const margins = plan.padding ?? plan.fill;
    return margins ? pad(image, plan, margins) : image;
  }
  const cropped = plan.animated
    ? await cropAnimation(await source.readOriginal(), plan, deadline)
    : { frames: [await toPixels(deadline.limit(await cropStill(source, plan)))] };
  const openOverlay = overlay && ((size: Size) => openWhole(overlay, size));
  return joinFrames(await applyEffects(cropped, plan, { openOverlay }, deadline));
}

const openWhole = (source: PixelSource, content: Size) =>
  cropStill(source, { window: { x: 0, y: 0, ...pageSize(source.file, 1) }, content, page: 1 });

async function cropStill(
  source: PixelSource,
  { window, content, page }: Pick<Plan, 'window' | 'page'> & { content: Size },
): Promise<Sharp> {
  const size = pageSize(source.file, page);
  const largestLevel = SOURCE_FORMATS[source.file.format].vector ? largestVectorLevel(size) : 0;
  const output = { width: content.width, height: content.height };
  const { level, region, scaled, kept } = placeOnLevel(size, window, output, largestLevel);
  const image = await source.openLevel(page, level);
  // A level has been through Lanczos once. A second pass would sharpen it again, which only adds bytes.
  const kernel = level > 0 ? 'cubic' : 'lanczos3';
  return resizeTo(image.extract(asRegion(region)), scaled, kernel).extract(asRegion(kept));
}

/** The first page at its smallest level, which is enough to tell its ground. */
export const readSmall = async (source: PixelSource): Promise<Pixels> =>
  toPixels(await source.openLevel(1, smallestLevel(source.file)));
