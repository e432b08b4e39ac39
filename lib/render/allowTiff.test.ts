import { getSharp } from 'next/dist/server/image-optimizer/sharp';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { inspect } from './decoders/inspect';

test('a TIFF is still read once next/image has set sharp up', async () => {
  const tiff = await sharp({ create: { width: 30, height: 20, channels: 3, background: 'red' } })
    .tiff()
    .toBuffer();
  getSharp(null);
  await expect(sharp(tiff).metadata()).rejects.toThrow();
  expect((await inspect(tiff, { frames: 1, originalPixels: 1000 })).facts).toMatchObject({
    format: 'tiff',
    width: 30,
  });
});
