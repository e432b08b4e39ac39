import { bestFit } from '../../../lib/crop/bestFit';
import { exactCrop } from '../../../lib/crop/computeCrop';
import { holdingArea } from '../../../lib/crop/keepWhole';
import { clamp, moveInside, scaleSize } from '../../../lib/crop/rect';
import type { CropArgs, Point, Size } from '../../../lib/crop/types';
import { fillBackground } from '../fill';
import { percent } from '../placeholder';
import { configOf, cropOf } from '../source';
import type { Fluid } from './download';

/** Of the args only the alias has a say. Their size and mode choose the download, which the box crops again. */
export const keepsWhole = (fluid: Fluid, { alias }: CropArgs): boolean =>
  cropOf(fluid, { width: 1, height: 1, alias })?.keepsWhole ?? false;

/** How the picture lies in a box of any shape that has not been measured: with the focus in sight, or else whole. */
export function looseFit(fluid: Fluid, args: CropArgs = {}) {
  const crop = cropOf(fluid, args);
  if (!crop) return {};
  if (keepsWhole(fluid, args)) return { objectFit: 'contain' as const };
  const { window, subject } = crop;
  const focus = moveInside(subject.focus, window);
  return {
    objectPosition: `${percent(focus.x - window.x, window.width)} ${percent(focus.y - window.y, window.height)}`,
  };
}

/** The style that lays the picture loaded for `args` over a box, so that the box shows its BestFit window. */
export function placement(fluid: Fluid, args: CropArgs, box: Size) {
  const { subject, window, scale } = cropOf(fluid, args)!;
  // A Min image stands for the source. The one download for `args` is a picture of its own size.
  const unit = fluid.args ? scale : 1;
  const source = scaleSize(window, unit);
  const inside = ({ x, y }: Point) => ({ x: (x - window.x) * unit, y: (y - window.y) * unit });
  const area = { ...inside(subject.area), ...scaleSize(subject.area, unit) };
  const part = { source, focus: inside(subject.focus), area };
  const fitted = bestFit(part, box, configOf(fluid), args.zoom);
  const isWhole = keepsWhole(fluid, args);
  const view = isWhole ? holdingArea(fitted, part, box.width / box.height) : fitted;
  const zoom = Math.min(box.width / view.width, fluid.args && !args.zoom ? 1 : Infinity);

  const offset = (axis: 'x' | 'y', side: 'width' | 'height') => {
    const spare = box[side] - source[side] * zoom;
    const wanted = box[side] / 2 - (view[axis] + view[side] / 2) * zoom;
    return spare > 0 && !isWhole ? spare / 2 : clamp(wanted, Math.min(spare, 0), Math.max(spare, 0));
  };
  return {
    width: `${source.width * zoom}px`,
    height: `${source.height * zoom}px`,
    // Unlike `left` and `top`, a transform is no layout shift.
    transform: `translate(${offset('x', 'width')}px,${offset('y', 'height')}px)`,
  };
}

/** The fill for the parts of a box that the picture leaves bare. */
export function boxFill(fluid: Fluid, args: CropArgs | undefined, box: Size): string | undefined {
  const { image, options } = fluid;
  if (!image || !args || !keepsWhole(fluid, args)) return undefined;
  const crop = exactCrop(image, { ...box, keepWhole: true }, configOf(fluid));
  return fillBackground(image, crop, options.background);
}
