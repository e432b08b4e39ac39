import { pixelsOf } from '../../crop/rect';
import { type Pixels } from '../types';

/** Scoring takes time and memory by the pixel, so a larger picture is judged by a sample of this size. */
export const SAMPLE_PIXELS = 450_000;
/** A multiple of every encoder's blocks. */
const TILE = 128;

/** Tiles from all over the picture, side by side. A picture that is small enough is its own sample. */
export function sampleOf(pixels: Pixels): Pixels {
  if (pixelsOf(pixels) <= SAMPLE_PIXELS) return pixels;
  const { width, height, channels } = pixels;
  const share = SAMPLE_PIXELS / pixelsOf(pixels);
  // A narrow picture still gives a whole column of tiles, so it needs fewer rows.
  const rows = spread(height, Math.min(Math.sqrt(share), share * Math.max(1, width / TILE)));
  const columns = spread(width, (share * height) / (rows.starts.length * rows.length));
  const parts = rows.starts.flatMap((top) =>
    Array.from({ length: rows.length }, (_, y) =>
      columns.starts.map((left) => {
        const at = ((top + y) * width + left) * channels;
        return pixels.data.subarray(at, at + columns.length * channels);
      }),
    ).flat(),
  );
  return {
    data: Buffer.concat(parts),
    width: columns.starts.length * columns.length,
    height: rows.starts.length * rows.length,
    channels,
  };
}

/** Evenly spaced stretches that cover about `share` of one side. */
function spread(side: number, share: number) {
  const length = Math.min(TILE, side);
  const count = Math.max(1, Math.floor((side * Math.min(1, share)) / length));
  const start = (index: number) => Math.max(0, ((index + 0.5) * side) / count - length / 2);
  return { length, starts: Array.from({ length: count }, (_, index) => Math.floor(start(index) / 16) * 16) };
}
