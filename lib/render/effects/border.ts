import type { Point, Size } from '../../crop';
import { CLEAR, cssColour } from '../../support/colour';
import type { Asked } from '../../urls/effects/table';
import { element, openMarkup } from '../artwork/markup';
import { fromPixels } from '../pixels';
import { toLayer } from './painting';
import type { Effect } from './types';

/** Goes round the outside, so it covers nothing, and follows rounded corners. */
export const border: Effect<'border', Asked<'border'> & { size: Size; innerRadius?: number }> = {
  plan({ width: asked, colour }, stage) {
    const width = Math.round(asked * stage.dpr);
    const size = { width: stage.size.width + 2 * width, height: stage.size.height + 2 * width };
    const shift = <T extends Point>(place: T): T => ({ ...place, x: place.x + width, y: place.y + width });
    const addsAlpha = stage.addsAlpha || colour.alpha < 1;
    return {
      settings: { width, colour, size, innerRadius: stage.cornerRadius },
      changes: { size, addsAlpha, focus: shift(stage.focus), picture: shift(stage.picture) },
    };
  },

  async painter({ width, colour, size, innerRadius }) {
    const sides = { left: width, top: width, right: width, bottom: width };
    if (!innerRadius) return (frame) => fromPixels(frame).extend({ ...sides, background: colour });

    // It reaches a pixel under the picture, or the background would show between two soft edges.
    const stroke = width + 1;
    const line = element('rect', {
      x: stroke / 2,
      y: stroke / 2,
      width: size.width - stroke,
      height: size.height - stroke,
      rx: innerRadius + width - stroke / 2,
      fill: 'none',
      stroke: cssColour(colour),
      'stroke-width': stroke,
    });
    const ring = await toLayer(openMarkup(line, size));
    return (frame) =>
      fromPixels(frame)
        .extend({ ...sides, background: CLEAR })
        .composite([{ ...ring, blend: 'dest-over' }]);
  },
};
