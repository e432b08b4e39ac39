import type { Edits } from '../crop';
import { findAlias } from '../crop/alias';
import { defaultFill } from '../crop/keepWhole';
import { turnRect, turnedTo } from '../crop/turn';
import { creditsOf } from '../library/description';
import {
  isAnimated,
  pageSize,
  turnFacts,
  type Credits,
  type FileFacts,
  type Plan,
  type OriginalFile,
} from '../render/types';
import type { Settings } from '../settings/readSettings';
import { ownedKey } from '../store/disk/DiskCache';
import { WHITE, parseColour, type Colour } from '../support/colour';
import { sha256 } from '../support/crypto';
import { canAnimate, checkFormatFits, chooseFormat, type Accepted } from './chooseFormat';
import { askedSide, longestSide, shrinkCrop, withinLimits, type OutputLimits } from './outputLimits';
import type { Variant } from './parseQuery';
import { planCrop } from './planCrop';
import { planEffects } from './planEffects';

export interface PlanSettings {
  site: Settings['site'];
  delivery: Pick<Settings['delivery'], 'formats' | 'quality'>;
  limits: OutputLimits;
}

type PlannedEdits = Partial<Edits & Credits> & Pick<Plan, 'rotation'>;

/** Raise it when the same plan is to give another picture, so that caches do not keep the old ones. */
const RENDERER_VERSION = 1;
/** Effects hold the whole picture in memory, so with them even a picture at its own size is limited. */
const EXEMPT_WITH_EFFECTS = 3;

/**
 * Leaves out whatever would not change the result, so that equal pictures have equal plans. `output` is the
 * size of the finished picture. `isAutomatic` says that neither a format nor a quality was asked for.
 */
export function makePlan(
  stored: FileFacts,
  saved: PlannedEdits,
  variant: Variant,
  accepted: Accepted,
  settings: PlanSettings,
) {
  const edits = variant.rotation === undefined ? saved : turnedTo(saved, variant.rotation);
  const atScale = (scale: number) => planAtScale(stored, edits, variant, accepted, settings, scale);
  const { extent, ...planned } = withinLimits(atScale, variant, settings.limits);
  checkFormatFits(planned.plan.format, extent.output);
  return { ...planned, output: extent.output };
}

function planAtScale(
  stored: FileFacts,
  edits: PlannedEdits,
  variant: Variant,
  accepted: Accepted,
  settings: PlanSettings,
  scale: number,
) {
  const { site, delivery, limits } = settings;
  const { args, page = 1, dpr = 1 } = variant;
  const { rotation = 0 } = edits;
  const file = turnFacts(stored, rotation);
  const trimmed = variant.trimmed && turnRect(variant.trimmed, rotation, pageSize(stored, page));
  const { keepsWhole, ...full } = planCrop(file, edits, { ...variant, trimmed }, site, limits);
  const crop = scale === 1 ? full : shrinkCrop(full, scale);
  const fill = keepsWhole && !variant.background ? (edits.fill ?? defaultFill(file.hasAlpha)) : undefined;
  // A colour also lies behind the picture's clear parts, or its edge would show.
  const background = fill ? parseColour(fill) : variant.background;
  const alias = args.alias ? findAlias(site.aliases, args.alias) : undefined;
  const effects = planEffects(file, edits, { ...variant, dpr: dpr * scale }, site, crop);
  const output = effects?.stage.size ?? crop.output;

  const isPadded = crop.content.width < crop.output.width || crop.content.height < crop.output.height;
  const isOpaque = background?.alpha === 1;
  const hasAlpha = file.hasAlpha || effects?.stage.addsAlpha === true;
  const transparent = (hasAlpha && !isOpaque) || (isPadded && background !== undefined && !isOpaque);
  const asked = variant.format ?? alias?.format ?? 'auto';
  const needs = { output, transparent, animated: isAnimated(file) };
  const format = asked === 'auto' ? chooseFormat(delivery.formats, accepted, needs) : asked;
  const animated = isAnimated(file) && canAnimate(format);

  // The output limits do not apply to a picture at its own size, or to a smaller copy of an animation.
  const own = pageSize(file, page);
  const isExempt = animated || !(args.width || args.height || alias);
  const frames = animated ? file.frames : 1;
  const exempt = Math.min(
    isExempt ? own.width * own.height * frames : 0,
    effects ? limits.outputPixels * EXEMPT_WITH_EFFECTS : Infinity,
  );
  // An old URL's box may come from the picture, and effects add to the crop.
  const isEnlarged = variant.sizing && (crop.output.width > own.width || crop.output.height > own.height);
  const isGrown = isEnlarged || longestSide(output) > longestSide(crop.output);
  const side = isGrown ? longestSide(output) : askedSide(crop.output, variant, site);
  const extent = { output, side, frames, mostPixels: Math.max(limits.outputPixels, exempt) };

  const colour = format === 'jpeg' ? onWhite(background ?? WHITE) : (background ?? WHITE);
  const plan: Plan = {
    ...crop,
    page,
    animated,
    format,
    quality:
      format === 'png' || format === 'gif'
        ? undefined
        : (variant.quality ?? alias?.quality ?? delivery.quality),
    padding: isPadded && !keepsWhole ? colour : undefined,
    fill: isPadded && keepsWhole ? (fill === 'blur' ? fill : colour) : undefined,
    matte: file.hasAlpha && (isOpaque || format === 'jpeg') ? colour : undefined,
    rotation: rotation || undefined,
    credits: creditsOf(edits, file, site),
  };
  if (effects) {
    // A GIF's pixels are either clear or solid, so a faded picture would vanish or not fade at all.
    const staysClear = transparent && format !== 'jpeg' && !(format === 'gif' && effects.stage.isFaded);
    plan.matte = staysClear ? undefined : onWhite(colour);
    plan.effects = effects.steps;
    plan.overlay = variant.overlay;
  }
  const isAutomatic = asked === 'auto' && (variant.quality ?? alias?.quality) === undefined;
  return { plan, extent, needs, negotiated: asked === 'auto', isAutomatic };
}

export const planKey = (checksum: string, plan: object): string =>
  sha256(JSON.stringify([RENDERER_VERSION, checksum, plan])).slice(0, 32);

export interface RenditionKeys {
  etag: string;
  /** The cache key, which also names the files that the rendition is made from. */
  key: string;
}

/** With `finalFormats`, the keys of the plan's final. */
export function renditionKeys(
  { id, checksum, edition }: OriginalFile,
  plan: Plan,
  finalFormats?: string[],
): RenditionKeys {
  const etag = planKey(edition ? `${checksum} ${edition}` : checksum, { ...plan, finalFormats });
  // Credits belong to one picture, and must be erased with it even if another has the same bytes.
  const owners = [checksum, plan.overlay?.checksum, plan.credits && id].filter(
    (owner) => owner !== undefined,
  );
  return { etag, key: ownedKey(etag, ...owners) };
}

function onWhite({ r, g, b, alpha }: Colour): Colour {
  const blend = (channel: number) => Math.round(channel * alpha + 255 * (1 - alpha));
  return { r: blend(r), g: blend(g), b: blend(b), alpha: 1 };
}
