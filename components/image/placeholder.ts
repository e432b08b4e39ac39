import { needsFill } from '../../lib/crop/computeCrop';
import type { CropArgs } from '../../lib/crop/types';
import { fillBackground } from './fill';
import { cropOf, type Source } from './source';

/** `0 / 0` stands for no room to move in, where any share will do. */
export const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole) || 0}%`;

/** The record's tiny copy, framed like the crop or by `framing`, as a CSS `background` for the picture to cover. */
export function placeholder(source: Source, args: CropArgs = {}, framing?: string): string | undefined {
  const { image, options } = source;
  const crop = cropOf(source, args);
  // No script takes it away again, so it must not lie under anything that can be seen through.
  if (!crop || !image?.placeholder || image.hasAlpha || args.mode === 'pad' || options.effects) return;
  const { window } = crop;
  const position = `${percent(window.x, image.width - window.width)} ${percent(window.y, image.height - window.height)}`;
  const size = `${percent(image.width, window.width)} ${percent(image.height, window.height)}`;
  const copy = `url("${image.placeholder}") ${framing ?? `${position}/${size}`}`;
  if (!needsFill(crop)) return copy;
  // The copy would not line up with the fill, which stands in alone. A `background` may be translucent.
  return options.background ? undefined : fillBackground(image, crop);
}
