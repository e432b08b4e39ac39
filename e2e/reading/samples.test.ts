import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needsSamples, samplePath } from '../support/needs';
import { gap } from '../support/pictures';
import { useReader } from './support';

const read = (name) => readFileSync(samplePath('misread', name));
const PATCHES = [
  [200, 40, 40],
  [40, 160, 70],
  [40, 70, 190],
  [224, 172, 140],
  [119, 119, 119],
];

describe('files that other programs wrote', { ...needsSamples, tags: 'release' }, () => {
  const { show, refusalOf } = useReader();

  test.each([
    'p3.avif',
    'hdr-pq.avif',
    'animated.avif',
    'adobe-rgb-by-exif.jpg',
    'png-gamma.png',
    'float.tif',
    'svg-embedded-webp.svg',
  ])('%s has its colours', async (name) => {
    const { at, width, height } = await show(read(name));
    const gaps = PATCHES.map((colour, index) =>
      gap(at(Math.floor(((index + 0.5) * width) / 6), height - 4), colour),
    );
    expect(Math.max(...gaps)).toBeLessThanOrEqual(8);
  });

  test.each([
    ['grid.avif', 800, 600],
    ['primary-not-first.heic', 1024, 576],
    ['brand-mif2.heic', 1280, 720],
    ['logo.svgz', 300, 200],
  ])('%s is %d × %d', async (name, width, height) => {
    expect(await show(read(name))).toMatchObject({ width, height });
  });

  test.each([
    ['old-jpeg.tif', /^415 .*old-style JPEG/],
    ['raw.dng', /^415 .*camera raw/],
    ['photo.jxl', /^415 .*JPEG XL/],
  ])('%s is refused by its name', async (name, refusal) => {
    expect(await refusalOf(read(name))).toMatch(refusal);
  });
});
