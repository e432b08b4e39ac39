import { clamp } from '../../crop/rect';
import { fromPixels } from '../pixels';
import { eachRow, fade, withAlpha } from './painting';
import type { Effect } from './types';

/** A pixel that is near the colour keeps its difference from it, so that shading survives. */
export const replaceColor: Effect<'replaceColor'> = {
  plan: (settings) => ({ settings, changes: settings.to.alpha < 1 ? { addsAlpha: true } : {} }),
  painter:
    ({ from, to, tolerance }) =>
    async (given) => {
      const frame = to.alpha < 1 ? await withAlpha(given) : given;
      const { data, channels } = frame;
      return eachRow(frame, (start, end) => {
        for (let at = start; at < end; at += channels) {
          const red = (data[at] ?? 0) - from.r;
          const green = (data[at + 1] ?? 0) - from.g;
          const blue = (data[at + 2] ?? 0) - from.b;
          if (Math.max(Math.abs(red), Math.abs(green), Math.abs(blue)) > tolerance) continue;
          data[at] = clamp(to.r + red, 0, 255);
          data[at + 1] = clamp(to.g + green, 0, 255);
          data[at + 2] = clamp(to.b + blue, 0, 255);
          if (channels === 4) data[at + 3] = Math.round((data[at + 3] ?? 0) * to.alpha);
        }
      });
    },
};

/** Above 1 lightens the midtones. sharp's own gamma only goes from 1 to 3. */
export const gamma: Effect<'gamma'> = {
  painter(value) {
    const curve = Uint8ClampedArray.from({ length: 256 }, (_, level) => 255 * (level / 255) ** (1 / value));
    return (frame) =>
      eachRow(frame, (start, end) => {
        const { data, channels } = frame;
        for (let pixel = start; pixel < end; pixel += channels) {
          for (let at = pixel; at < pixel + 3; at++) data[at] = curve[data[at] ?? 0] ?? 0;
        }
      });
  },
};

/** Adds to every channel. */
export const brightness: Effect<'brightness'> = {
  painter: (amount) => (frame) => fromPixels(frame).linear(1, amount),
};

/** Stretches the channels about the middle grey: −100 leaves only that grey, and 100 is four times as steep. */
export const contrast: Effect<'contrast'> = {
  painter(amount) {
    const slope = (1 + amount / 100) ** 2;
    // sharp rounds down, so 0.5 is added.
    return (frame) => fromPixels(frame).linear(slope, 127.5 * (1 - slope) + 0.5);
  },
};

/** −100 leaves no colour, and 100 doubles it. */
export const saturation: Effect<'saturation'> = {
  painter: (amount) => (frame) => fromPixels(frame).modulate({ saturation: 1 + amount / 100 }),
};

/** Turns every colour round the colour wheel. */
export const hue: Effect<'hue'> = {
  painter: (degrees) => (frame) => fromPixels(frame).modulate({ hue: degrees }),
};

/** Gives every pixel one hue of HSL, and leaves its saturation and lightness. */
export const setHue: Effect<'setHue'> = {
  painter(degrees) {
    // How far each channel lies from a pixel's lowest to its highest.
    const shares = [0, 120, 240].map((peak) =>
      clamp(Math.abs(((degrees - peak + 360) % 360) - 180) / 60 - 1, 0, 1),
    );
    return (frame) =>
      eachRow(frame, (start, end) => {
        const { data, channels } = frame;
        for (let at = start; at < end; at += channels) {
          const low = Math.min(data[at]!, data[at + 1]!, data[at + 2]!);
          const range = Math.max(data[at]!, data[at + 1]!, data[at + 2]!) - low;
          for (let channel = 0; channel < 3; channel++)
            data[at + channel] = Math.round(low + range * shares[channel]!);
        }
      });
  },
};

export const LUMA: [number, number, number] = [0.2126, 0.7152, 0.0722];

/** sharp's own greyscale drops the alpha of raw pixels. */
export const greyscale: Effect<'greyscale'> = {
  painter: () => (frame) => fromPixels(frame).recomb([LUMA, LUMA, LUMA]),
};

export const invert: Effect<'invert'> = {
  painter: () => (frame) => fromPixels(frame).negate({ alpha: false }),
};

/** Keeps each pixel's lightness, and gives it the colour. */
export const tint: Effect<'tint'> = {
  painter: (colour) => (frame) => fromPixels(frame).tint(colour),
};

/** Opacity, in percent. */
export const alpha: Effect<'alpha'> = {
  plan: (percent) => ({ settings: percent, changes: { addsAlpha: true, isFaded: true } }),
  painter: (percent) => (frame) => fade(frame, percent),
};
