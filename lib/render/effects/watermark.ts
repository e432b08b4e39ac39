import type { Size } from '../../crop';
import { CropUpError, quote } from '../../support/errors';
import { findFont } from '../../support/fonts';
import { fromPixels, toPixels } from '../pixels';
import { fade, toLayer } from './painting';
import type { Effect } from './types';
import { choosePlace, fitInPlace, type Place } from './watermarkPlace';
import { drawTextMark, type PlannedText } from './watermarkText';

interface Settings {
  /** A picture's file is in the plan as its `overlay`. */
  mark: PlannedText | Size;
  place: Place;
  opacity: number;
}

export const watermark: Effect<'watermark', Settings> = {
  plan({ mark, position, percent, opacity }, stage) {
    const place = choosePlace(position, percent, stage);
    if ('text' in mark) {
      const font = findFont(mark.font, stage.fonts, 'watermarkFont');
      return { settings: { mark: { ...mark, font }, place, opacity } };
    }
    // Fails, so that no picture is served without its watermark. A private watermark is reported as missing.
    if (!stage.overlay)
      throw new CropUpError('not_found', `There is no public picture ${quote(mark.path)} for the watermark.`);
    return {
      settings: { mark: { width: stage.overlay.width, height: stage.overlay.height }, place, opacity },
    };
  },

  async painter({ mark, place, opacity }, { openOverlay }) {
    const { shape, open } = 'text' in mark ? await drawTextMark(mark) : { shape: mark, open: openOverlay };
    if (!open) throw new Error('The pixels of the watermark were not supplied.');
    const { x, y, ...size } = fitInPlace(shape, place);
    const layer = await toLayer(await fade(await toPixels(await open(size)), opacity));
    return (frame) => fromPixels(frame).composite([{ ...layer, left: x, top: y }]);
  },
};
