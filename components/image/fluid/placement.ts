import { bestFit } from '../../../lib/crop/bestFit';
import { clamp, moveInside, scaleSize } from '../../../lib/crop/rect';
import type { CropArgs, Point, Size } from '../../../lib/crop/types';
import { percent } from '../placeholder';
import { configOf, cropOf } from '../source';
import type { Fluid } from './download';

/** An `object-position` that keeps the focus in sight in a box of any shape. */
export function focusPosition(fluid: Fluid, args: CropArgs = {}): string | undefined {
  const crop = cropOf(fluid, args);
  if (!crop) return;
  const { window, subject } = crop;
  const focus = moveInside(subject.focus, window);
  return `${percent(focus.x - window.x, window.width)} ${percent(focus.y - window.y, window.height)}`;
}

/** The style that lays the picture loaded for `args` over a box, so that the box shows its BestFit window. */
export function placement(fluid: Fluid, args: CropArgs, box: Size) {
  const { subject, window, scale } = cropOf(fluid, args)!;
  // A Min image stands for the source. The one download for `args` is a picture of its own size.
  const unit = fluid.args ? scale : 1;
  const source = scaleSize(window, unit);
  const inside = ({ x, y }: Point) => ({ x: (x - window.x) * unit, y: (y - window.y) * unit });
  const area = { ...inside(subject.area), ...scaleSize(subject.area, unit) };
  const view = bestFit({ source, focus: inside(subject.focus), area }, box, configOf(fluid), args.zoom);
  const zoom = Math.min(box.width / view.width, fluid.args && !args.zoom ? 1 : Infinity);

  const offset = (axis: 'x' | 'y', side: 'width' | 'height') => {
    const spare = box[side] - source[side] * zoom;
    return spare > 0 ? spare / 2 : clamp(box[side] / 2 - (view[axis] + view[side] / 2) * zoom, spare, 0);
  };
  return {
    width: `${source.width * zoom}px`,
    height: `${source.height * zoom}px`,
    // Unlike `left` and `top`, a transform is no layout shift.
    transform: `translate(${offset('x', 'width')}px,${offset('y', 'height')}px)`,
  };
}
