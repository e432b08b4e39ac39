import { clamp } from '../../crop/rect';
import type { Pixels } from '../types';
import { eachRow } from './painting';
import type { Effect } from './types';

/** The share of the way from the centre to a corner that stays as it is. */
const UNTOUCHED = 0.4;

/** Along an ellipse, so that it suits any shape. `strength` is how much of the corners' light goes. */
export function darkenCorners(frame: Pixels, strength: number): Promise<Pixels> {
  const { data, width, height, channels } = frame;
  return eachRow(frame, (start, _end, y) => {
    const down = (2 * y + 1) / height - 1;
    for (let x = 0, at = start; x < width; x++, at += channels) {
      const across = (2 * x + 1) / width - 1;
      const way = clamp((Math.sqrt((across * across + down * down) / 2) - UNTOUCHED) / (1 - UNTOUCHED), 0, 1);
      const light = 1 - strength * way * way * (3 - 2 * way);
      for (let channel = at; channel < at + 3; channel++) data[channel] = (data[channel] ?? 0) * light + 0.5;
    }
  });
}

export const vignette: Effect<'vignette'> = {
  painter: () => (frame) => darkenCorners(frame, 0.8),
};
