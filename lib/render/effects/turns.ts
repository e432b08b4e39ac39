import type { Point, Size } from '../../crop';
import { rotatedSize } from '../../crop/effectOptions';
import { centreOf, clamp, scaleSize } from '../../crop/rect';
import { CLEAR } from '../../support/colour';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import type { Pixels } from '../types';
import type { Effect } from './types';

/** In pixels: how far a turned picture's edge is blended with what lies beyond it. */
const SOFT_EDGE = 2;

/** Clockwise. The picture grows to hold its corners. */
export const rotate: Effect<'rotate'> = {
  plan(degrees, stage) {
    const size = rotatedSize(stage.size, degrees);
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const turn = (point: Point): Point => {
      const [x, y] = [point.x - stage.size.width / 2, point.y - stage.size.height / 2];
      return { x: size.width / 2 + x * cos - y * sin, y: size.height / 2 + x * sin + y * cos };
    };
    const centre = turn(centreOf(stage.picture));
    const inner = uprightWithin(stage.picture, Math.abs(cos), Math.abs(sin));
    const picture = { x: centre.x - inner.width / 2, y: centre.y - inner.height / 2, ...inner };
    const addsAlpha = stage.addsAlpha || degrees % 90 !== 0;
    return { settings: degrees, changes: { size, picture, focus: turn(stage.focus), addsAlpha } };
  },

  painter: (degrees) => async (frame) => {
    const turned = await toPixels(fromPixels(frame).rotate(degrees, { background: CLEAR }));
    // The result must have the planned size, even if libvips rounds the other way.
    const size = rotatedSize(frame, degrees);
    return turned.width === size.width && turned.height === size.height
      ? turned
      : resizeTo(fromPixels(turned), size);
  },
};

/** Clockwise within the same frame, zoomed in until no corner is empty. */
export const tilt: Effect<'tilt'> = {
  painter: (degrees) => async (frame) => {
    const bounds = rotatedSize(frame, degrees);
    const kept = scaleSize(frame, Math.min(frame.width / bounds.width, frame.height / bounds.height));
    // Only what will show is turned, or a long picture would fill the memory with empty corners.
    const needed = rotatedSize(kept, degrees);
    const middle = await toPixels(cutMiddle(frame, { width: needed.width + 4, height: needed.height + 4 }));
    const turned = await toPixels(fromPixels(middle).rotate(degrees, { background: CLEAR }));
    const soft = degrees % 90 === 0 ? 0 : SOFT_EDGE;
    const shown = cutMiddle(turned, { width: kept.width - 2 * soft, height: kept.height - 2 * soft });
    return resizeTo(frame.channels === 4 ? shown : shown.removeAlpha(), frame);
  },
};

function cutMiddle(frame: Pixels, size: Size) {
  const within = (side: keyof Size) => clamp(Math.floor(size[side]), 1, frame[side]);
  const [width, height] = [within('width'), within('height')];
  const corner = { left: (frame.width - width) >> 1, top: (frame.height - height) >> 1 };
  return fromPixels(frame).extract({ ...corner, width, height });
}

/** The largest box with the proportions of the turned picture's bounds that lies wholly on the picture. */
function uprightWithin({ width, height }: Size, cos: number, sin: number): Size {
  const bounds = { width: width * cos + height * sin, height: width * sin + height * cos };
  const alongWidth = bounds.width * cos + bounds.height * sin;
  const alongHeight = bounds.width * sin + bounds.height * cos;
  return scaleSize(bounds, Math.min(width / alongWidth, height / alongHeight));
}

/** `x` mirrors left and right, and `y` top and bottom. */
export const flip: Effect<'flip'> = {
  plan(axes, { size, focus, picture }) {
    const mirror = (x: number, y: number, width = 0, height = 0) => ({
      x: axes.x ? size.width - x - width : x,
      y: axes.y ? size.height - y - height : y,
    });
    const moved = { ...picture, ...mirror(picture.x, picture.y, picture.width, picture.height) };
    return { settings: axes, changes: { focus: mirror(focus.x, focus.y), picture: moved } };
  },
  painter:
    ({ x, y }) =>
    (frame) =>
      fromPixels(frame).flop(x).flip(y),
};
