import type { Sharp } from 'sharp';
import type { Size } from '../crop';
import type { TypedBytes } from '../store/disk/seal';
import { cropAnimation } from './cropAnimation';
import { Deadline } from './Deadline';
import { SOURCE_FORMATS } from './decoders/formats';
import { applyEffects } from './effects/applyEffects';
import { setFileForm } from './effects/fileForm';
import { encode } from './encode';
import { joinFrames } from './frames';
import { largestVectorLevel, placeOnLevel, smallestLevel } from './levels/placeOnLevel';
import { renderCost } from './memory/renderCost';
import type { Turn } from './memory/Turn';
import { asRegion, fromPixels, pad, resizeTo, toPixels } from './pixels';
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
  turn: Turn,
  timeoutMs = 0,
  overlay?: PixelSource,
): Promise<TypedBytes> {
  const deadline = new Deadline(timeoutMs);
  const still = plan.animated ? undefined : await cropStill(source, plan);
  // Last, because opening a level may wait for another render, and must hold nothing meanwhile.
  await turn.claim(renderCost(source.file, plan));

  let image: Sharp;
  if (still && !plan.effects && plan.fill !== 'blur') image = await withMargins(still, plan);
  else {
    const cropped = still
      ? { frames: [await toPixels(deadline.limit(still))] }
      : await cropAnimation(await source.readOriginal(), plan, deadline);
    const openOverlay =
      overlay && (async (size: Size) => fromPixels(await turn.aside(() => readWhole(overlay, size))));
    image = joinFrames(await applyEffects(cropped, plan, { openOverlay }, deadline));
  }
  if (plan.matte) image.flatten({ background: plan.matte });
  setFileForm(image, plan);
  return encode(deadline.limit(image), plan.format, plan.quality, plan.output);
}

async function withMargins(still: Sharp, plan: Plan): Promise<Sharp> {
  const margins = plan.padding ?? (plan.fill === 'blur' ? undefined : plan.fill);
  // sharp keeps 16 bits in Display P3 to the end, and would take an added colour for one of those.
  const isWide = (margins || plan.matte) && (await still.metadata()).space === 'rgb16';
  const image = isWide ? fromPixels(await toPixels(still)) : still;
  return margins ? pad(image, plan, margins) : image;
}

const readWhole = async (source: PixelSource, content: Size) =>
  toPixels(
    await cropStill(source, { window: { x: 0, y: 0, ...pageSize(source.file, 1) }, content, page: 1 }),
  );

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
