import { needsFill } from '../../lib/crop/computeCrop';
import { percent } from '../../lib/crop/focusPosition';
import type { CropArgs } from '../../lib/crop/types';
import { fillBackground } from './fill';
import { cropOf, type KnownPicture } from './knownPicture';

/** The record's tiny copy as a CSS `background`, positioned like the crop or by `layout`. */
export function placeholder(known: KnownPicture, args: CropArgs = {}, layout?: string): string | undefined {
  const { image, options } = known;
  const crop = cropOf(known, args);
  // No script removes the placeholder, so it must not lie under anything transparent.
  if (!crop || !image?.placeholder || image.hasAlpha || args.mode === 'pad' || options.effects) return;
  const { window } = crop;
  const position = `${percent(window.x, image.width - window.width)} ${percent(window.y, image.height - window.height)}`;
  const size = `${percent(image.width, window.width)} ${percent(image.height, window.height)}`;
  const copy = `url("${image.placeholder}") ${layout ?? `${position}/${size}`}`;
  if (!needsFill(crop)) return copy;
  // The placeholder would not line up with the fill, so only the fill is shown. A `background` may be translucent.
  return options.background ? undefined : fillBackground(image, crop);
}
