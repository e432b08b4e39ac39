import { expect, test } from 'vitest';
import { ssimulacra2 } from '../../../bench/speed/scores';
import { photoLike } from '../../../e2e/support/pictures';
import { fromPixels, toPixels } from '../pixels';
import { avifQuality } from './avifQuality';
import { encodeFinal } from './encodeFinal';
import { textureOf } from './texture';

const filled = (width, height, channels, value) => ({
  width,
  height,
  channels,
  data: Buffer.alloc(width * height * channels, value),
});

test.each([
  ['black', filled(64, 64, 3, 0)],
  ['white', filled(64, 64, 3, 255)],
  ['clear', filled(64, 64, 4, 0)],
  ['thinner than a block', filled(2000, 3, 3, 9)],
])('a picture that is %s gets a quality, which rises with the setting', (_, pixels) => {
  const qualities = Array.from({ length: 100 }, (_, at) => avifQuality(textureOf(pixels), at + 1));
  expect(qualities).toEqual(qualities.toSorted((a, b) => a - b));
  expect(qualities.every((quality) => Number.isInteger(quality) && quality >= 1 && quality <= 100)).toBe(
    true,
  );
  expect(qualities[79]).toBeGreaterThanOrEqual(48);
});

// The weights hold for one encoder, so this is what tells of a sharp that encodes otherwise.
test.each([
  ['plain', (image) => image],
  ['soft', (image) => image.blur(2)],
  ['dark', (image) => image.linear(0.35, 0)],
])('the final of a %s picture scores well, and not wastefully so', async (_, change) => {
  const reference = await toPixels(change(photoLike(320, 240)));
  const { bytes } = await encodeFinal({ reference, format: 'avif', quality: 80 });
  const score = await ssimulacra2(await fromPixels(reference).png().toBuffer(), bytes);
  expect(score).toBeGreaterThan(68);
  expect(score).toBeLessThan(85);
});
