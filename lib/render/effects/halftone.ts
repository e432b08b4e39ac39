import { clamp } from '../../crop/rect';
import { fromPixels, toPixels } from '../pixels';
import { eachRow } from './painting';
import type { Effect } from './types';

/** From one dot to the next, in pixels. */
const PITCH = 6;
/** The usual screen angles of cyan, magenta, yellow and black, which keep the dots from forming stripes. */
const DEGREES = [15, 75, 0, 45];
const BLACK_INK = 3;
const FULL_RADIUS = Math.SQRT1_2;

/** The share of a cell that a dot covers. Above a half, it overlaps its neighbours. */
function coverOf(radius: number): number {
  const overlap =
    radius > 0.5 ? radius ** 2 * Math.acos(0.5 / radius) - 0.5 * Math.sqrt(radius ** 2 - 0.25) : 0;
  return Math.PI * radius ** 2 - 4 * overlap;
}

/** For each amount of ink from 0 to 255, the radius in cells that covers just that much. */
const RADII = Float32Array.from({ length: 256 }, (_, ink) => {
  let [low, high] = [0, FULL_RADIUS];
  while (high - low > 1e-4) {
    if (coverOf((low + high) / 2) < ink / 255) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
});

/** Uses as much black as possible. Cyan, magenta and yellow then absorb one channel each. */
function inkAt(data: Buffer, at: number, ink: number): number {
  const lightest = Math.max(data[at] ?? 0, data[at + 1] ?? 0, data[at + 2] ?? 0);
  if (ink === BLACK_INK) return 255 - lightest;
  return lightest === 0 ? 0 : Math.round(255 * (1 - (data[at + ink] ?? 0) / lightest));
}

const offCentre = (cells: number) => cells - Math.floor(cells) - 0.5;

/** Dots of cyan, magenta, yellow and black on white paper. */
export const halftone: Effect<'halftone', number> = {
  plan: (_on, { dpr }) => ({ settings: PITCH * Math.max(1, dpr) }),
  painter: (pitch) => async (frame) => {
    const { data, width, channels } = frame;
    // Detail finer than the dots would fray them.
    const smooth = await toPixels(fromPixels(frame).blur(pitch / 5));
    const cosines = DEGREES.map((degrees) => Math.cos((degrees * Math.PI) / 180) / pitch);
    const sines = DEGREES.map((degrees) => Math.sin((degrees * Math.PI) / 180) / pitch);
    const paper = new Float64Array(4);
    return eachRow(frame, (start, _end, y) => {
      for (let x = 0, at = start; x < width; x++, at += channels) {
        for (let ink = 0; ink < 4; ink++) {
          const cos = cosines[ink] ?? 0;
          const sin = sines[ink] ?? 0;
          const along = x * cos + y * sin;
          const across = y * cos - x * sin;
          const distance = Math.sqrt(offCentre(along) ** 2 + offCentre(across) ** 2);
          const radius = RADII[inkAt(smooth.data, at, ink)] ?? 0;
          // The edge is a pixel wide, and narrows so that no ink gives no speck and full ink no gap.
          const edge = Math.min(1 / pitch, 2 * radius, 2 * (FULL_RADIUS - radius)) + 1e-6;
          paper[ink] = radius === 0 ? 1 : clamp((distance - radius) / edge + 0.5, 0, 1);
        }
        for (let channel = 0; channel < 3; channel++)
          data[at + channel] = 255 * (paper[channel] ?? 0) * (paper[BLACK_INK] ?? 0) + 0.5;
      }
    });
  },
};
