import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasSamples, needsSamples, samplePath } from '../support/needs';
import { decode, difference } from '../support/pictures';
import { startServer } from '../support/server';

const read = (file) => readFileSync(samplePath('formats', file));
const expected = hasSamples ? JSON.parse(read('expected.json')) : [];

describe('files as people have them', { ...needsSamples, tags: 'release' }, () => {
  let server;
  beforeAll(async () => (server = await startServer()));
  afterAll(() => server?.dispose());
  const crop = (file, args, more = '') => server.bytes(`/api/img?src=${file}&args=${args}&format=png${more}`);

  test.each(expected)('$file uploads and crops', async ({ file, format, width, height, frames, alpha }) => {
    const record = await server.upload(file, read(file));
    // Its size is given in millimetres.
    const size = file === 'svg-plum-blossom.svg' ? { height: record.width } : { width, height };
    expect(record).toMatchObject({ format, frames, hasAlpha: alpha, ...size });
    expect(await decode(await crop(file, '300x200Z'))).toMatchObject({ width: 300, height: 200 });
    const original = await server.api('GET', `/api/images/${record.id}/original`);
    expect(Buffer.from(await original.arrayBuffer()).equals(read(file))).toBe(true);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('orientation %d shows the same scene as 1', async (orientation) => {
    for (const args of ['200x200b(0.05,0.1,0.3,0.5)', '1000x1100b(0.05,0.1,0.3,0.5)']) {
      const [turned, upright] = await Promise.all(
        [orientation, 1].map((n) => crop(`orientation-landscape-${n}.jpg`, args)),
      );
      expect(await difference(turned, upright)).toBeLessThan(6);
    }
  });

  test('a rotated AVIF matches its upright twin', async () => {
    expect(
      await difference(await crop('avif-irot90.avif', '200x-'), await crop('avif-upright.avif', '200x-')),
    ).toBeLessThan(4);
  });

  test.each(['pal8', 'pal8rle', 'pal8topdown', 'pal8v5', 'rgb32'])(
    'BMP %s matches the 24-bit one',
    async (kind) => {
      expect(
        await difference(await crop(`bmp-${kind}.bmp`, '32x-'), await crop('bmp-rgb24.bmp', '32x-')),
      ).toBeLessThan(6);
    },
  );

  test('a wide-gamut picture is converted, not merely stripped of its profile', async () => {
    const reference = (options) => sharp(read('adobe-rgb.jpg'), options).resize(200).png().toBuffer();
    const served = await crop('adobe-rgb.jpg', '200x-');
    expect(await difference(served, await reference({}))).toBeLessThan(
      (await difference(served, await reference({ ignoreIcc: true }))) / 2,
    );
  });

  test('every page of a PDF or TIFF is its own picture', async () => {
    for (const [file, pages] of [
      ['pdf-4-pages.pdf', 4],
      ['multipage.tif', 5],
    ]) {
      const [first, last] = await Promise.all(
        [1, pages].map((page) => crop(file, '300x300Z', `&page=${page}`)),
      );
      expect(await difference(first, last)).toBeGreaterThan(1);
    }
  });

  test.each(['animated.gif', 'animated-loop-3.gif', 'animated-loop-3.webp'])(
    '%s still moves as it did',
    async (file) => {
      const { delay, loop } = await sharp(read(file)).metadata();
      // The WebP encoder joins frames that look the same.
      const duration = (delays) => delays.reduce((sum, each) => sum + each);
      for (const accept of ['image/webp', '*/*']) {
        const served = await sharp(await server.bytes(`/img/60x40/${file}`, { accept })).metadata();
        expect(served).toMatchObject({
          width: 60,
          height: 40,
          loop,
          ...(served.format === 'gif' && { delay }),
        });
        expect(served.pages).toBeGreaterThan(5);
        expect(duration(served.delay)).toBe(duration(delay));
      }
    },
  );

  test('a HEIC called photo.jpeg works', async () => {
    expect(await server.upload('photo.jpeg', read('iphone7.heic'))).toMatchObject({ format: 'heic' });
  });

  test('no GPS position is delivered', async () => {
    expect((await sharp(read('gps.jpg')).metadata()).exif).toBeDefined();
    expect((await sharp(await server.bytes('/img/-/gps.jpg')).metadata()).exif).toBeUndefined();
  });

  test.each(expected)('half of $file is refused', async ({ file }) => {
    const bytes = read(file);
    const response = await server.tryUpload(`half-${file}`, bytes.subarray(0, bytes.length >> 1));
    expect([response.status, (await response.json()).error?.message]).toEqual([
      422,
      expect.stringMatching(/truncated/),
    ]);
  });
});
