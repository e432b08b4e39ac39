import sharp from 'sharp';

/** A picture whose colours give their own position: red grows from left to right, green from top to bottom. */
export function positionPicture(width, height) {
  const data = Buffer.alloc(width * height * 3, 128);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      data[at] = Math.round((255 * (x + 0.5)) / width);
      data[at + 1] = Math.round((255 * (y + 0.5)) / height);
    }
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

/** Soft shapes with fine grain, which encoders treat as they do a photo. The same seed gives the same picture. */
export function photoLike(width, height, seed = 1) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const waves = Array.from({ length: 9 }, (_, n) => [0, 0, 0].map(() => (random() - 0.5) * 0.05 * (1 + n)));
  const data = Buffer.alloc(width * height * 3);
  for (let at = 0; at < data.length; at++) {
    const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
    let value = 128 + random() * 6;
    for (let n = at % 3; n < waves.length; n += 2)
      value += 22 * Math.sin(waves[n][0] * x + waves[n][1] * y + waves[n][2] * 99);
    data[at] = value;
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export const solidPicture = (width, height, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } });

export async function decode(bytes) {
  const { data, info } = await sharp(bytes)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const at = (x, y) => [...data.subarray((y * info.width + x) * 4, (y * info.width + x + 1) * 4)];
  return { width: info.width, height: info.height, data, at };
}

/** Reads from a crop of `positionPicture` which window of the source it shows, by fitting a line to each ramp. */
export async function shownWindow(bytes, source) {
  const { width, height, data } = await decode(bytes);
  const columns = new Array(width).fill(0);
  const rows = new Array(height).fill(0);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      columns[x] += data[at] / height / 255;
      rows[y] += data[at + 1] / width / 255;
    }
  }
  const [across, down] = [fitRamp(columns), fitRamp(rows)];
  return {
    x: across.start * source.width,
    y: down.start * source.height,
    width: across.length * source.width,
    height: down.length * source.height,
  };
}

function fitRamp(values) {
  const offsets = values.map((_, index) => (index + 0.5) / values.length - 0.5);
  const sum = (list) => list.reduce((total, value) => total + value, 0);
  const length =
    sum(offsets.map((offset, index) => offset * values[index])) / sum(offsets.map((offset) => offset ** 2));
  return { start: sum(values) / values.length - length / 2, length };
}

/** How far the edges of two rectangles are apart, at most. */
export const edgeDistance = (a, b) =>
  Math.max(
    ...[a.x - b.x, a.y - b.y, a.x + a.width - b.x - b.width, a.y + a.height - b.y - b.height].map(Math.abs),
  );

/** The mean difference of two pictures' channels, from 0 to 255. */
export async function difference(a, b) {
  const [first, second] = await Promise.all([decode(a), decode(b)]);
  if (first.width !== second.width || first.height !== second.height) return Infinity;
  let total = 0;
  for (let at = 0; at < first.data.length; at++) total += Math.abs(first.data[at] - second.data[at]);
  return total / ((first.data.length * 3) / 4);
}

/** How far a pixel is from a colour, in the channel where it is furthest. */
export const gap = (pixel, colour) =>
  Math.max(...colour.map((value, channel) => Math.abs(value - pixel[channel])));
