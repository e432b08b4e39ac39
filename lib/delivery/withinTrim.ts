import type { CropArgs, Picture, Rect } from '../crop';
import { overrideFor } from '../crop/alias';
import { contains, intersection, pointAsRect, toFractions, toPixels, wholeOf } from '../crop/rect';
import { CropUpError } from '../support/errors';
import type { Variant } from './parseQuery';

/** The `rect` that `trim` comes to, and `args` whose focus and area mark the same places within it. */
export function withinTrim(
  picture: Picture,
  { args, rect, trimmed }: Variant,
): { args: CropArgs; rect?: Rect } {
  if (!trimmed || contains(trimmed, rect ?? wholeOf(picture))) return { args, rect };
  // An editor who drew the crop has seen the border.
  const isManual = args.alias && overrideFor(picture, args.alias) && !rect && !args.focus && !args.area;
  if (isManual) return { args };

  const before = rect ?? wholeOf(picture);
  const after = intersection(trimmed, before);
  if (after.width === 0 || after.height === 0)
    throw new CropUpError('invalid_parameter', 'rect holds nothing but the border that trim cuts away.');
  const move = (fractions: Rect) => {
    const pixels = toPixels(fractions, before);
    const kept = intersection({ ...pixels, x: pixels.x + before.x, y: pixels.y + before.y }, after);
    return toFractions({ ...kept, x: kept.x - after.x, y: kept.y - after.y }, after);
  };
  const area = args.area && move(args.area);
  return {
    args: {
      ...args,
      focus: args.focus && move(pointAsRect(args.focus)),
      area: area?.width && area.height ? area : undefined,
    },
    rect: after,
  };
}
