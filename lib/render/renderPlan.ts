import type { Sharp } from 'sharp';
import type { Rotation, Size } from '../crop';
import { wholeOf } from '../crop/rect';
import { asRotation, turnRect, turnSize } from '../crop/turn';
import type { TypedBytes } from '../store/disk/seal';
import { withCredits } from './credits/withCredits';
import { cropAnimation } from './cropAnimation';
import { cropStill, type Fidelity, type PixelReader } from './cropStill';
import { Deadline } from './Deadline';
import { applyEffects } from './effects/applyEffects';
import { setFileForm } from './effects/fileForm';
import { encode, encodeDraft } from './encode';
import { joinFrames } from './frames';
import { encodeGraphic } from './graphics/encodeGraphic';
import { smallestLevel } from './levels/levelSizes';
import { renderCost } from './memory/renderCost';
import type { MemoryLease } from './memory/MemoryLease';
import { fromPixels, pad, toPixels, turnPixels } from './pixels';
import { pageSize, type FileFacts, type Pixels, type Plan } from './types';

export interface RenderTask {
  reader: PixelReader;
  /** Gives the pixels of `plan.overlay`. */
  overlay?: PixelReader;
  plan: Plan;
  lease: MemoryLease;
  /** Without it there is no limit. */
  timeoutMs?: number;
  /** By default the quickest that the plan's quality allows. */
  fidelity?: Fidelity;
}

/** Up to this quality, a JPEG or WebP made from a half level loses nothing. */
const COARSE_QUALITY = 85;

const fidelityFor = ({ format, quality = 100 }: Plan): Fidelity =>
  (format === 'jpeg' || format === 'webp') && quality <= COARSE_QUALITY ? 'quick' : 'usual';

export async function renderPlan(task: RenderTask): Promise<TypedBytes> {
  const { contentType, bytes } = await renderPicture(task);
  return { contentType, bytes: withCredits(bytes, contentType, task.plan.credits) };
}

async function renderPicture(task: RenderTask): Promise<TypedBytes> {
  const { plan } = task;
  const image = await compose(task, task.fidelity ?? fidelityFor(plan));
  if (plan.graphicAs) return encodeGraphic(await toPixels(image), plan, plan.graphicAs);
  return plan.isDraft ? encodeDraft(image, plan) : encode(image, plan.format, plan.quality, plan.output);
}

/** A still as it is before any encoder, which is what its final is made from and judged by. */
export const renderReference = async (task: RenderTask): Promise<Pixels> =>
  toPixels(await compose(task, 'finest'));

async function compose(
  { reader, overlay, plan, lease, timeoutMs = 0 }: RenderTask,
  fidelity: Fidelity,
): Promise<Sharp> {
  const deadline = new Deadline(timeoutMs);
  const cut = beforeTurning(plan, reader.file);
  const still = plan.animated ? undefined : await cropStill(reader, cut, fidelity);
  // Claimed last: opening a level may wait for another render, and holding memory meanwhile could deadlock.
  await lease.claim(renderCost(reader.file, plan));
  let image: Sharp;
  if (still && !plan.effects && !plan.rotation && plan.fill !== 'blur')
    image = await withMargins(still, plan);
  else {
    const cropped = still
      ? { frames: [await toPixels(deadline.limit(still))] }
      : await cropAnimation(await reader.readOriginal(), cut, deadline);
    const openOverlay =
      overlay &&
      (async (size: Size) =>
        fromPixels(await lease.aside(() => readWhole(overlay, size, plan.overlay?.rotation))));
    image = joinFrames(await applyEffects(cropped, plan, { openOverlay }, deadline));
  }
  if (plan.matte) image.flatten({ background: plan.matte });
  setFileForm(image, plan);
  return deadline.limit(image);
}

/** The same crop on the file as it is stored, so that only the small result has to be turned. */
function beforeTurning({ window, content, page, rotation = 0 }: Plan, file: FileFacts) {
  const turned = turnSize(pageSize(file, page), rotation);
  return {
    window: turnRect(window, asRotation(-rotation), turned),
    content: wholeOf(turnSize(content, rotation)),
    page,
  };
}

async function withMargins(still: Sharp, plan: Plan): Promise<Sharp> {
  const margins = plan.padding ?? (plan.fill === 'blur' ? undefined : plan.fill);
  // In one pipeline with the crop, sharp would report the size without the margins.
  if (margins) return pad(fromPixels(await toPixels(still)), plan, margins);
  // sharp keeps 16-bit pictures in Display P3 until the end, and would read an added colour as P3 too.
  const isWide = plan.matte && (await still.metadata()).space === 'rgb16';
  return isWide ? fromPixels(await toPixels(still)) : still;
}

async function readWhole(reader: PixelReader, size: Size, rotation?: Rotation): Promise<Pixels> {
  const whole = { window: wholeOf(pageSize(reader.file, 1)), content: turnSize(size, rotation), page: 1 };
  return turnPixels(await toPixels(await cropStill(reader, whole)), rotation);
}

/** The first page at its smallest level, which is enough to tell its background. */
export const readSmall = async (reader: PixelReader): Promise<Pixels> =>
  toPixels(await reader.openLevel(1, smallestLevel(reader.file)));
