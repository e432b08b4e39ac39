import type { Crop, Picture, Rect, Size } from '../crop';
import { pixelMarksOf, windowAround } from '../crop/bestFit';
import { requestedBox } from '../crop/computeCrop';
import {
  CENTRE,
  intersection,
  moveInside,
  pointAsRect,
  roundSize,
  roundWindow,
  scaleSize,
  toPixels,
  wholeOf,
} from '../crop/rect';
import { CropUpError } from '../support/errors';
import { boxOfRatio, type Edge, type OldSizing, type Region } from '../urls/OldSizing';

/** The geometry of another system's URL, within the part `usable` of the picture. */
export function resolveSizing(
  picture: Picture,
  usable: Rect,
  sides: Partial<Size>,
  sizing: OldSizing,
  dpr: number,
): Crop {
  const { fit, scaling, region } = sizing;
  const bounds = region ? placeRegion(region, picture, usable) : usable;
  const box = scaleSize(boxFor(bounds, sides, sizing), dpr);
  const fitsInside = bounds.width <= box.width && bounds.height <= box.height;
  if (scaling === 'up' && !fitsInside) return filling(bounds, bounds);
  if (fit === 'stretch' && (!fitsInside || scaling === 'both' || scaling === 'up'))
    return filling(bounds, box);
  if (fit === 'stretch' && scaling === 'down') return filling(bounds, bounds);

  const { shown, drawn, output } = measure(bounds, box, sizing);
  const { x, y } = sizing.anchor ?? CENTRE;
  const size = { width: Math.min(drawn.width, output.width), height: Math.min(drawn.height, output.height) };
  const corner = {
    x: Math.floor((output.width - size.width) * x),
    y: Math.floor((output.height - size.height) * y),
  };
  return { window: placeWindow(picture, bounds, shown, sizing), output, content: { ...corner, ...size } };
}

function filling(window: Rect, size: Size): Crop {
  const output = roundSize(size);
  return { window, output, content: wholeOf(output) };
}

/** How many of the original's pixels are shown, how large they are drawn, and how large the output is with its margins. */
function measure(bounds: Size, box: Size, { fit, scaling, magnify = 1 }: OldSizing) {
  const largest = fit === 'crop' ? boxOfRatio(box.width / box.height, bounds) : bounds;
  const shown = scaleSize(largest, 1 / magnify);
  const wanted = scaleFor(fit, shown, box);
  const frame = fit === 'inside' || fit === 'nearest' ? scaleSize(shown, wanted) : box;
  if (scaling === 'canvas' && wanted > 1) {
    const kept = { width: Math.min(bounds.width, box.width), height: Math.min(bounds.height, box.height) };
    return { shown: kept, drawn: roundSize(kept), output: roundSize(frame) };
  }
  const scale = scaling === 'down' ? Math.min(1, wanted) : wanted;
  const output = roundSize(scaleSize(frame, scale / wanted));
  return { shown, drawn: fit === 'crop' ? output : roundSize(scaleSize(shown, scale)), output };
}

/** In whole pixels, and cut to the picture, as the old servers did. */
function placeRegion({ left, top, right, bottom }: Region, { width, height }: Size, usable: Rect): Rect {
  const at = ({ share, pixels }: Edge, side: number) => Math.round(share * side + pixels);
  const [x, y] = [at(left, width), at(top, height)];
  const bounds = intersection({ x, y, width: at(right, width) - x, height: at(bottom, height) - y }, usable);
  if (bounds.width > 0 && bounds.height > 0) return bounds;
  throw new CropUpError(
    'invalid_parameter',
    `The rectangle to cut out holds nothing of the picture, which is ${width} × ${height} pixels.`,
  );
}

function boxFor(bounds: Size, sides: Partial<Size>, { shares, ratio, most }: OldSizing): Size {
  const width = shares?.width ? shares.width * bounds.width : sides.width;
  const height = shares?.height ? shares.height * bounds.height : sides.height;
  const box = ratio
    ? boxOfRatio(ratio, width || height ? { width, height } : bounds)
    : requestedBox({ width, height }, bounds);
  return {
    width: Math.min(box.width, most?.width ?? Infinity),
    height: Math.min(box.height, most?.height ?? Infinity),
  };
}

function scaleFor(fit: OldSizing['fit'], shown: Size, box: Size): number {
  const [across, down] = [box.width / shown.width, box.height / shown.height];
  if (fit !== 'nearest') return Math.min(across, down);
  if (across > 1 || down > 1) return 1;
  const lead = shown.height - box.height - (shown.width - box.width);
  return (lead || box.height - box.width) > 0 ? across : down;
}

/** The URL has chosen how much is shown, so the editor's marks decide only where. */
function placeWindow(picture: Picture, bounds: Rect, shown: Size, { point, magnify }: OldSizing): Rect {
  const marks = pixelMarksOf(picture);
  const relative = (rect: Rect) => ({ ...rect, x: rect.x - bounds.x, y: rect.y - bounds.y });
  const focus = point
    ? toPixels(pointAsRect(point), bounds)
    : relative(pointAsRect(moveInside(marks.focus, bounds)));
  const area = point || magnify ? focus : relative(intersection(marks.area, bounds));
  const ratio = shown.width / shown.height;
  const { x, y } = windowAround({ size: bounds, focus, area }, ratio, shown.width);
  const window = roundWindow({ x, y, ...shown }, bounds);
  return { ...window, x: window.x + bounds.x, y: window.y + bounds.y };
}
