import { FLUID_WIDTHS } from '../../../lib/crop/fileUrl';
import { pixelsOf, roundSize } from '../../../lib/crop/rect';
import { allowsStep, describePart, stepPart, type StepPart } from '../../../lib/crop/stepPart';
import type { CropArgs, CropMode, Size } from '../../../lib/crop/types';
import { DENSITIES } from '../../../lib/crop/url';
import { configOf, cropOf, limitsOf, roundUp, urlOf, type KnownPicture } from '../knownPicture';
import { hasFiles, siteUrl } from '../site';

/** A picture in a box that CSS sizes. */
export interface Fluid extends KnownPicture {
  upscaleStep: number;
  /** The one crop to download, if the box is not to ask for its own. */
  args?: string;
}

export interface Download extends StepPart {
  args: CropArgs;
  url: string;
}

export const USUAL_STEP = 200;

/** The most that a box downloads before it has been resized, in multiples of its own device pixels. */
const FIRST_COST = 2;

export const densityFor = (pixelRatio: number): number =>
  DENSITIES.find((density) => density >= pixelRatio - 0.1) ?? 4;

export const firstBudget = (box: Size, pixelRatio: number): number =>
  FIRST_COST * pixelsOf(box) * pixelRatio ** 2;

/** It has no revision, so a page with no record names the same files. `fluid` has the build make every width. */
export const wholeFile = ({ path, options }: Fluid, width = FLUID_WIDTHS[0]): string =>
  siteUrl(path, { width }, { ...options, ratio: 'own' }, undefined, '&fluid=1');

/** A step for both sides that the server accepts. */
export function wholeStep(fluid: Fluid, upscaleStep = fluid.upscaleStep): Size {
  const step = roundUp(upscaleStep || 1, limitsOf(fluid).sizeStep);
  return { width: step, height: step };
}

/** The args for a box: its sides in whole steps, and smaller where the server would refuse them. */
export function argsForBox(fluid: Fluid, box: Size, step: Size, mode?: CropMode, dpr = 1): CropArgs & Size {
  const { maxSide, maxOutputPixels } = limitsOf(fluid);
  const coarser = Math.max(step.width, step.height);
  const longest = Math.max(box.width, box.height);
  for (let limit = roundUp(longest, coarser); ; limit -= coarser) {
    const side = (name: keyof Size) =>
      roundUp(box[name] * Math.min(1, limit / longest), step[name]) || step[name];
    const args = { width: side('width'), height: side('height'), mode };
    const fits =
      Math.max(args.width, args.height) * dpr <= maxSide &&
      pixelsOf(roundSize(cropOf(fluid, args, dpr)?.output ?? box)) <= maxOutputPixels;
    if (fits || limit <= coarser) return args;
  }
}

/**
 * What a box needs, given the record: the part that the boxes of its step can show, or with a step of 0 its
 * own crop. A step whose part has more pixels than `budget` is made finer.
 */
export function downloadFor(
  fluid: Fluid,
  box: Size,
  dpr: number,
  budget = Infinity,
  step = wholeStep(fluid),
): Download {
  if (hasFiles(fluid.options)) {
    const needed = cropOf(fluid, box, dpr)!.scale * fluid.image!.width;
    const args = { width: FLUID_WIDTHS.find((width) => width >= needed) ?? FLUID_WIDTHS.at(-1) };
    return { ...cropOf(fluid, args)!, args, url: wholeFile(fluid, args.width) };
  }
  const args = argsForBox(fluid, box, step, fluid.upscaleStep ? 'min' : undefined, dpr);
  const url = urlOf(fluid, args, dpr);
  if (!fluid.upscaleStep) return { ...cropOf(fluid, args, dpr)!, args, url };

  const { keepWhole } = fluid.options;
  const part = stepPart(fluid.image!, { ...args, keepWhole }, step, configOf(fluid), dpr);
  const finer = pixelsOf(part.output) > budget && finerStep(fluid, box, step);
  if (finer) return downloadFor(fluid, box, dpr, budget, finer);
  return { ...part, args, url: `${url}&step=${step.width}x${step.height}&expect=${describePart(part)}` };
}

/** Halves a step on the side where it is coarser for the box, as far as the server is known to allow. */
function finerStep(fluid: Fluid, box: Size, step: Size): Size | undefined {
  const { sizeStep } = limitsOf(fluid);
  if (sizeStep === undefined) return;
  const unit = sizeStep ?? 1;
  // Heights change less often than widths, so they go first where it is a tie.
  const sides: (keyof Size)[] = ['height', 'width'];
  for (const side of sides.sort((a, b) => box[a] / step[a] - box[b] / step[b])) {
    const half = roundUp(step[side] / 2, step[side] > unit ? unit : 1);
    if (half < step[side] && allowsStep(roundUp(box[side], half), half, unit))
      return { ...step, [side]: half };
  }
}
