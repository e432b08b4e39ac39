import type { Size } from '../../crop';
import { intersection } from '../../crop/rect';
import { element, openMarkup } from '../artwork/markup';
import { fromPixels } from '../pixels';
import { toLayer } from './painting';
import type { Effect } from './types';

/** Rounds the corners. At its largest it makes a circle of a square, and a pill of any other shape. */
export const radius: Effect<'radius', { size: Size; radius: number }> = {
  plan(asked, { size, picture, dpr }) {
    const radius = Math.min(asked * dpr, size.width / 2, size.height / 2);
    const cut = radius * (1 - Math.SQRT1_2);
    const uncut = { x: cut, y: cut, width: size.width - 2 * cut, height: size.height - 2 * cut };
    const changes = { addsAlpha: true, cornerRadius: radius, picture: intersection(picture, uncut) };
    return { settings: { size, radius }, changes };
  },

  async painter({ size, radius }) {
    const mask = await toLayer(openMarkup(element('rect', { ...size, rx: radius }), size));
    return (frame) => fromPixels(frame).composite([{ ...mask, blend: 'dest-in' }]);
  },
};
