import type { CropConfig, Picture } from '../crop';
import { findAlias } from '../crop/alias';
import { requestedBox } from '../crop/computeCrop';
import { withRatio } from '../crop/ratio';
import { pixelsOf } from '../crop/rect';
import { CropUpError } from '../support/errors';
import { longestSide, type OutputLimits } from './outputLimits';
import type { Variant } from './parseQuery';

/** The same request with no `ratio`. Whoever asks may not know how tall the picture is, so the limits only shrink it. */
export function resolveRatio(
  picture: Picture,
  { ratio = 'own', ...variant }: Variant,
  site: CropConfig,
  limits: OutputLimits,
): { variant: Variant; config: CropConfig } {
  const { width, height, mode, alias } = variant.args;
  if (!width || height || mode || variant.stretch || variant.step)
    throw new CropUpError(
      'invalid_parameter',
      'ratio needs args with a width alone, such as args=640x-&ratio=3:2, and no mode, stretch or step.',
    );
  const { args, config } = withRatio(picture, variant.args, ratio, site);
  const box = requestedBox(args, alias ? findAlias(site.aliases, alias) : picture);
  const { dpr = 1 } = variant;
  const most = Math.min(limits.side / longestSide(box), Math.sqrt(limits.outputPixels / pixelsOf(box)));
  // A little under, so that rounding takes no side over a limit.
  return { variant: { ...variant, args, dpr: dpr > most ? most * 0.999 : dpr }, config };
}
