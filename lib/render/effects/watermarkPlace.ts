import type { Point, Rect, Size, WatermarkPosition } from '../../crop';
import { centreOf, roundSize, roundWindow, scaleSize } from '../../crop/rect';
import type { Stage } from './types';

/** How much of the free space lies to the left of the watermark, and above it. */
const ANCHORS: Record<Exclude<WatermarkPosition, 'auto'>, Point> = {
  'top-left': { x: 0, y: 0 },
  top: { x: 0.5, y: 0 },
  'top-right': { x: 1, y: 0 },
  left: { x: 0, y: 0.5 },
  center: { x: 0.5, y: 0.5 },
  right: { x: 1, y: 0.5 },
  'bottom-left': { x: 0, y: 1 },
  bottom: { x: 0.5, y: 1 },
  'bottom-right': { x: 1, y: 1 },
};

/** Of the picture's shorter side. */
const MARGIN = 0.03;
/** Crops centre on the focus, give or take rounding, which must not send the watermark to another corner. */
const NEAR_CENTRE = 0.02;

export interface Place {
  /** Where the watermark may lie. */
  bounds: Rect;
  anchor: Point;
  largest: Size;
}

export function choosePlace(
  position: WatermarkPosition,
  percent: number,
  { picture, focus, size }: Stage,
): Place {
  const margin = MARGIN * Math.min(picture.width, picture.height);
  const inside = { width: picture.width - 2 * margin, height: picture.height - 2 * margin };
  const within = { width: Math.min(inside.width, size.width), height: Math.min(inside.height, size.height) };
  const bounds = roundWindow({ x: picture.x + margin, y: picture.y + margin, ...within }, size);
  const centre = centreOf(picture);
  const farthest = {
    x: focus.x > centre.x + NEAR_CENTRE * picture.width ? 0 : 1,
    y: focus.y > centre.y + NEAR_CENTRE * picture.height ? 0 : 1,
  };
  const anchor = position === 'auto' ? farthest : ANCHORS[position];
  return { bounds, anchor, largest: roundSize(scaleSize(bounds, percent / 100)) };
}

/** Where a watermark of these proportions goes. */
export function fitInPlace(shape: Size, { bounds, anchor, largest }: Place): Rect {
  const size = roundSize(
    scaleSize(shape, Math.min(largest.width / shape.width, largest.height / shape.height)),
  );
  return {
    x: bounds.x + Math.round((bounds.width - size.width) * anchor.x),
    y: bounds.y + Math.round((bounds.height - size.height) * anchor.y),
    ...size,
  };
}
