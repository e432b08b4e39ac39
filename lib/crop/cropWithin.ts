import { pixelMarksOf } from './bestFit';
import { computeCrop } from './computeCrop';
import { intersection, moveInside, pointAsRect, toFractions } from './rect';
import type { Crop, CropArgs, CropConfig, Picture, Rect } from './types';

/** Crops as if the picture were only `bounds`, a rectangle of whole pixels of the original. */
export function cropWithin(
  picture: Picture,
  bounds: Rect,
  args: CropArgs,
  config: CropConfig,
  dpr = 1,
): Crop {
  const marks = pixelMarksOf(picture);
  const relative = (rect: Rect) =>
    toFractions({ ...rect, x: rect.x - bounds.x, y: rect.y - bounds.y }, bounds);
  const area = intersection(marks.area, bounds);
  const part = {
    width: bounds.width,
    height: bounds.height,
    keepWhole: picture.keepWhole,
    focus: relative(pointAsRect(moveInside(marks.focus, bounds))),
    area: area.width > 0 && area.height > 0 ? relative(area) : null,
  };
  const crop = computeCrop(part, args, config, dpr);
  return { ...crop, window: { ...crop.window, x: crop.window.x + bounds.x, y: crop.window.y + bounds.y } };
}
