import type { Pixels } from '../../render/types';

export type Rgba = [red: number, green: number, blue: number, alpha: number];

export function pixelAt({ data, width, channels }: Pixels, x: number, y: number): Rgba {
  const at = (y * width + x) * channels;
  return [data[at]!, data[at + 1]!, data[at + 2]!, channels === 4 ? data[at + 3]! : 255];
}

/** The top, bottom, left and right side. */
export function sidesOf(pixels: Pixels): Rgba[][] {
  const { width, height } = pixels;
  const row = (y: number) => Array.from({ length: width }, (_, x) => pixelAt(pixels, x, y));
  const column = (x: number) => Array.from({ length: height }, (_, y) => pixelAt(pixels, x, y));
  return [row(0), row(height - 1), column(0), column(width - 1)];
}

/** In the channel that differs most. */
export const difference = (a: Rgba, b: Rgba): number =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]), Math.abs(a[3] - b[3]));

/** The models take no alpha channel. */
export function onWhite(pixels: Pixels): Pixels {
  if (pixels.channels === 3) return pixels;
  const data = Buffer.alloc(pixels.width * pixels.height * 3);
  for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
    const opacity = pixels.data[from + 3]! / 255;
    for (let channel = 0; channel < 3; channel++) {
      data[to + channel] = Math.round(255 - (255 - pixels.data[from + channel]!) * opacity);
    }
  }
  return { ...pixels, data, channels: 3 };
}
