import type { Crop, Edits, Point } from '../crop';
import { CENTRE, moveInside } from '../crop/rect';
import { turnSize } from '../crop/turn';
import { planSteps } from '../render/effects/table';
import { pageSize, type FileFacts } from '../render/types';
import type { SiteAlias, SiteConfig } from '../settings/siteConfig';
import { CropUpError } from '../support/errors';
import { asParameters, type EffectParameters } from '../urls/effects/readEffects';
import { watermarkReader } from '../urls/effects/watermark';
import type { Variant } from './parseQuery';

/** Too few colours would wipe out a watermark as well. */
const MARK_PARAMETERS = [...watermarkReader.parameters, 'bitDepth'];

/** The alias's effects, with the URL's laid over them. */
function effectsFor({ effects }: Variant, alias?: SiteAlias): EffectParameters | undefined {
  if (!alias?.effects) return effects;
  const own = asParameters(alias.effects);
  const isMarked = 'watermark' in own || 'watermarkText' in own;
  const changed = isMarked && MARK_PARAMETERS.find((name) => effects?.[name] !== undefined);
  if (!changed) return { ...own, ...effects };
  throw new CropUpError(
    'invalid_parameter',
    `${changed} cannot be given: the alias "${alias.alias}" has a watermark of its own.`,
  );
}

/** An unknown alias is left for the plan to refuse. */
export const aliasOf = ({ args }: Variant, site: SiteConfig): SiteAlias | undefined =>
  site.aliases.find(({ alias }) => alias === args.alias);

export const askedEffects = (variant: Variant, site: SiteConfig): EffectParameters | undefined =>
  effectsFor(variant, aliasOf(variant, site));

/** The path of the library picture that is to be the watermark, if there is one. */
export const watermarkPath = (variant: Variant, site: SiteConfig): string | undefined =>
  askedEffects(variant, site)?.watermark;

/** `undefined` if no effect would change the picture. */
export function planEffects(
  file: FileFacts,
  edits: Partial<Edits>,
  variant: Variant,
  site: SiteConfig,
  crop: Crop,
) {
  const effects = askedEffects(variant, site);
  if (!effects) return undefined;
  const { dpr = 1 } = variant;
  const overlay = variant.overlay && turnSize(variant.overlay, variant.overlay.rotation);
  const focus = focusInOutput(file, edits, variant, crop);
  return planSteps(effects, {
    size: crop.output,
    picture: crop.content,
    focus,
    dpr,
    overlay,
    fonts: site.fonts,
  });
}

function focusInOutput(
  file: FileFacts,
  edits: Partial<Edits>,
  variant: Variant,
  { window, content }: Crop,
): Point {
  const { args, page = 1 } = variant;
  const chosen = args.focus ?? (page === 1 ? edits.focus : undefined) ?? CENTRE;
  const focus = args.area ? moveInside(chosen, args.area) : chosen;
  const original = pageSize(file, page);
  return {
    x: content.x + ((focus.x * original.width - window.x) * content.width) / window.width,
    y: content.y + ((focus.y * original.height - window.y) * content.height) / window.height,
  };
}
