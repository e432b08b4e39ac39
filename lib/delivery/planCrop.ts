import { computeCrop, type Crop, type CropConfig, type Edits, type Picture } from '../crop';
import { exactCrop } from '../crop/computeCrop';
import { cropWithin } from '../crop/cropWithin';
import { isVector } from '../crop/isVector';
import { contains, roundSize, scaleSize, toPixels, wholeOf } from '../crop/rect';
import { pageSize, type FileFacts } from '../render/types';
import { CropUpError } from '../support/errors';
import type { OutputLimits } from './outputLimits';
import { resolveRatio } from './resolveRatio';
import { resolveSizing } from './resolveSizing';
import type { Variant } from './parseQuery';
import { planStep } from './planStep';
import { withinTrim } from './withinTrim';

const FINER = 1024;

/** The geometry of a request, checked against the file. */
export function planCrop(
  file: FileFacts,
  edits: Partial<Edits>,
  variant: Variant,
  site: CropConfig,
  limits: OutputLimits,
): Crop & { keepsWhole: boolean } {
  const { dpr = 1, page = 1, sizing } = variant;
  const pageCount = file.pages?.length ?? 1;
  if (page > pageCount)
    throw invalid(`page is ${page}. The file has ${pageCount} ${pageCount > 1 ? 'pages' : 'page'}.`);

  const { focus, area, overrides, keepWhole } = page === 1 ? edits : ({} as Partial<Edits>);
  const picture: Picture = {
    ...pageSize(file, page),
    // Another system's URL says itself whether it enlarges, also for a drawing.
    format: variant.isForeign ? undefined : file.format,
    focus,
    area,
    overrides,
    keepWhole,
  };
  if (variant.ratio) {
    const resolved = resolveRatio(picture, variant, site, limits);
    return planCrop(file, edits, resolved.variant, resolved.config, limits);
  }
  const whole = wholeOf(picture);
  if (variant.rect && !contains(whole, variant.rect)) {
    throw invalid(`rect reaches outside the picture, which is ${picture.width} × ${picture.height} pixels.`);
  }

  const { args, rect } = withinTrim(picture, variant);
  if (sizing) return { ...resolveSizing(picture, rect ?? whole, args, sizing, dpr), keepsWhole: false };
  const part = planStep(picture, variant, site);
  if (part) return { ...part, keepsWhole: false };
  if (variant.stretch) {
    if (!args.width || !args.height) throw invalid('stretch needs args with both a width and a height.');
    const output = roundSize(scaleSize({ width: args.width, height: args.height }, dpr));
    return { window: rect ?? whole, output, content: wholeOf(output), keepsWhole: false };
  }
  // A rectangle leaves the overrides out, since they were drawn on the whole picture.
  const { keepsWhole } = exactCrop(rect ? { ...picture, overrides: undefined } : picture, args, site);
  if (rect) return { ...cropWithin(picture, rect, args, site, dpr), keepsWhole };
  const crop = { ...computeCrop(picture, args, site, dpr), keepsWhole };
  if (!isVector(file.format)) return crop;
  // A vector file can be cut at fractions of a pixel. Rounding the window would distort an enlarged icon.
  const { window } = computeCrop({ ...picture, ...scaleSize(picture, FINER) }, args, site);
  return { ...crop, window: toPixels(window, { width: 1 / FINER, height: 1 / FINER }) };
}

const invalid = (message: string) => new CropUpError('invalid_parameter', message);
