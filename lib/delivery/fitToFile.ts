import type { Rect } from '../crop';
import { isAnimated, type FileFacts } from '../render/types';
import type { SiteConfig } from '../settings/siteConfig';
import { readEffects } from '../urls/effects/readEffects';
import { LARGEST_PALETTE_DEPTH } from '../urls/effects/table';
import type { Variant } from './parseQuery';
import { aliasOf, askedEffects } from './planEffects';

/** Settles what the effects ask of the crop and of the format, which are planned before them. */
export async function fitToFile(
  variant: Variant,
  file: FileFacts,
  site: SiteConfig,
  measureTrim: (page: number) => Promise<Rect>,
): Promise<Variant> {
  const given = askedEffects(variant, site);
  if (!given) return variant;
  const effects = new Map(readEffects(given).map(({ name, asked }) => [name, asked]));
  const fitted = { ...variant };

  const { page = 1, format = aliasOf(variant, site)?.format ?? 'auto' } = variant;
  // A page that the file lacks is left for the plan to refuse.
  if (effects.has('trim') && page <= (file.pages?.length ?? 1)) fitted.trimmed = await measureTrim(page);
  // A lossy format would smear a palette into thousands of colours again.
  if (format === 'auto' && Number(effects.get('bitDepth')) <= LARGEST_PALETTE_DEPTH)
    fitted.format = isAnimated(file) ? 'gif' : 'png';
  return fitted;
}
