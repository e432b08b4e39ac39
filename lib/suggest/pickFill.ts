import type { Fill } from '../crop';
import type { Pixels } from '../render/types';

/** A ground is plain if this share of the edge has its colour, give or take JPEG noise. */
const PLAIN_SHARE = 0.7;
const NOISE = 6;
const CLEAR_ALPHA = 32;

/** What continues the edge of a picture with no seam: its colour if it is plain, and else a blur. */
export function pickFill({ data, width, height, channels }: Pixels): Fill {
  const edge: Buffer[] = [];
  for (let y = 0; y < height; y++) {
    const step = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
    for (let x = 0; x < width; x += step)
      edge.push(data.subarray((y * width + x) * channels, (y * width + x + 1) * channels));
  }
  // A logo is often trimmed so tightly that it makes up most of its own edge.
  if (edge.filter((pixel) => (pixel[3] ?? 255) < CLEAR_ALPHA).length > edge.length / 50) return 'transparent';

  const median = [0, 1, 2].map(
    (channel) => edge.map((pixel) => pixel[channel] ?? 0).sort((a, b) => a - b)[edge.length >> 1] ?? 0,
  );
  const plain = edge.filter((pixel) =>
    median.every((value, channel) => Math.abs((pixel[channel] ?? 0) - value) <= NOISE),
  );
  return plain.length >= edge.length * PLAIN_SHARE ? `#${Buffer.from(median).toString('hex')}` : 'blur';
}
