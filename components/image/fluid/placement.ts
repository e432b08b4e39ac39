import { bestFit } from '../../../lib/crop/bestFit';
import { exactCrop, mayEnlarge } from '../../../lib/crop/computeCrop';
import { focusPosition } from '../../../lib/crop/focusPosition';
import { holdingArea } from '../../../lib/crop/keepWhole';
import { clamp, scaleSize, wholeOf } from '../../../lib/crop/rect';
import type { CropArgs, Point, Rect, Size } from '../../../lib/crop/types';
import { fillBackground } from '../fill';
import { configOf, cropOf } from '../knownPicture';
import type { Fluid } from './download';

/** Only the alias of the args applies here. Their size and mode choose the download, which the box crops again. */
export const keepsWhole = (fluid: Fluid, { alias }: CropArgs): boolean =>
  cropOf(fluid, { width: 1, height: 1, alias })?.keepsWhole ?? false;

/** How the picture lies in a box of any shape that has not been measured: with the focus in sight, or else whole. */
export function looseFit(fluid: Fluid, args: CropArgs = {}, part?: Rect) {
  const crop = cropOf(fluid, args);
  if (!crop) return {};
  if (keepsWhole(fluid, args)) return { objectFit: 'contain' as const };
  return { objectPosition: focusPosition({ ...crop, window: part ?? crop.window }) };
}

/**
 * The style that lays the crop for `args` over a box, so that the box shows its BestFit window. If the file
 * holds only a `part` of it, the rest is padding, where the placeholder shows. Unless that `mayShow`, a window
 * that reaches beyond the part is pulled into it.
 */
export function placement(fluid: Fluid, args: CropArgs, box: Size, part?: Rect, mayShow?: boolean) {
  const { marks, window, scale } = cropOf(fluid, args)!;
  // A step's part is measured in the original's pixels, and the one download for `args` in its own.
  const unit = fluid.args ? scale : 1;
  const size = scaleSize(window, unit);
  const inside = ({ x, y }: Point) => ({ x: (x - window.x) * unit, y: (y - window.y) * unit });
  const area = { ...inside(marks.area), ...scaleSize(marks.area, unit) };
  const picture = { size, focus: inside(marks.focus), area };
  const mayZoom = mayEnlarge(fluid.image!, args);
  const fitted = bestFit(picture, box, configOf(fluid), mayZoom);
  const isWhole = keepsWhole(fluid, args);
  const view = isWhole ? holdingArea(fitted, picture, box.width / box.height) : fitted;
  const held = part ?? wholeOf(size);
  const bounds = isWhole || mayShow ? wholeOf(size) : held;
  const covering = isWhole ? 0 : Math.max(box.width / bounds.width, box.height / bounds.height);
  const zoom = Math.min(Math.max(box.width / view.width, covering), fluid.args && !args.zoom ? 1 : Infinity);

  const offset = (axis: 'x' | 'y', side: 'width' | 'height') => {
    const spare = box[side] - bounds[side] * zoom;
    const wanted = box[side] / 2 - (view[axis] - bounds[axis] + view[side] / 2) * zoom;
    const start = spare > 0 && !isWhole ? spare / 2 : clamp(wanted, Math.min(spare, 0), Math.max(spare, 0));
    return start - bounds[axis] * zoom;
  };
  const px = (length: number) => `${length * zoom}px`;
  return {
    width: px(held.width),
    height: px(held.height),
    padding: [held.y, size.width - held.x - held.width, size.height - held.y - held.height, held.x]
      .map(px)
      .join(' '),
    // Unlike `left` and `top`, a transform is no layout shift.
    transform: `translate(${offset('x', 'width')}px,${offset('y', 'height')}px)`,
  };
}

/** The fill for the parts of a box that the picture leaves bare. */
export function boxFill(fluid: Fluid, args: CropArgs, box: Size): string | undefined {
  const { image, options } = fluid;
  if (!image || !keepsWhole(fluid, args)) return undefined;
  const crop = exactCrop(image, { ...box, keepWhole: true }, configOf(fluid));
  return fillBackground(image, crop, options.background);
}
