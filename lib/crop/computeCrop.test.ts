import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needsSamples, samplePath } from '../../e2e/support/needs';
import { edgeDistance } from '../../e2e/support/pictures';
import { cropWithin } from './cropWithin';
import { DEFAULT_CROP_CONFIG, computeCrop, cropWarnings, parseArgs } from './index';

const photo = {
  width: 4000,
  height: 3000,
  area: { x: 0.6, y: 0.2, width: 0.1, height: 0.2 },
  focus: { x: 0.63, y: 0.26 },
};
const small = { width: 200, height: 100 };
const rect = (x, y, width, height) => ({ x, y, width, height });
const crop = (picture, args, dpr = 1, config = DEFAULT_CROP_CONFIG) =>
  computeCrop(picture, parseArgs(args), config, dpr);

describe('BestFit', () => {
  test.each([
    ['100x100', rect(2332.5, 592.5, 625, 625)],
    ['320x400', rect(1920, 30, 2000, 2500)],
    ['620x140', rect(125, 517.5, 3875, 875)],
    ['1200x800', rect(0, 0, 4000, 2666.7)],
  ])('frames the worked example at %s', (args, expected) => {
    expect(edgeDistance(crop(photo, args).window, expected)).toBeLessThanOrEqual(0.5);
  });

  test('agrees with the crops of the 2013 browser script', needsSamples, () => {
    const vectors = JSON.parse(readFileSync(samplePath('crop-vectors.json'), 'utf8'));
    expect(vectors).toHaveLength(200);
    for (const { source: size, focus, area, request, crop: expected, tolerance } of vectors) {
      const { window } = computeCrop({ ...size, focus, area }, request);
      for (const key in expected)
        expect(Math.abs(window[key] - expected[key])).toBeLessThanOrEqual(tolerance);
    }
  });

  // Seeded requests of every mode, with what version 0.1.0 made of them. Stored pictures must go on cropping so.
  test('gives the crops that were released', () => {
    const { config, vectors } = JSON.parse(readFileSync('e2e/fixtures/released-crops.json', 'utf8'));
    expect(vectors).toHaveLength(300);
    for (const [picture, args, dpr, expected] of vectors)
      expect(crop(picture, args, dpr, config), args).toEqual(expected);
  });

  test('takes the largest window when there is no area', () => {
    expect(crop({ width: 5000, height: 2000 }, '500x500').window).toEqual(rect(1500, 0, 2000, 2000));
  });
});

test.each([
  [photo, '300x-', 1, 300, 225],
  [photo, '-x300', 1, 400, 300],
  [photo, '-', 1, 4000, 3000],
  [photo, '300x500M', 1, 300, 225],
  [photo, '300x500P', 2, 600, 1000],
  [photo, '300x500R', 1, 667, 500],
  [photo, '1240x-banner', 1, 1240, 280],
  [photo, 'bannerM', 1, 187, 140],
  [photo, 'thumb', 1.5, 150, 150],
  [small, '300x300', 1, 100, 100],
  [small, '300x300Z', 1, 300, 300],
  [small, '80x80', 2, 100, 100],
  [small, '80x80Z', 2, 160, 160],
  [small, '400x-', 1, 200, 100],
  [small, '400x-Z', 1, 400, 200],
  [small, '300x500P', 2, 300, 500],
  [small, 'banner', 1, 200, 45],
  [{ width: 2000, height: 1 }, '300x-', 1, 300, 1],
  [{ width: 1, height: 2000 }, 'banner', 1, 1, 1],
])('output %#: %j at %s, dpr %d', (picture, args, dpr, width, height) => {
  expect(crop(picture, args, dpr).output).toEqual({ width, height });
});

test('Pad centres the picture, and enlarges it only with Z', () => {
  expect(crop(small, '300x500P').content).toEqual(rect(50, 200, 200, 100));
  expect(crop(small, '300x500PZ').content).toEqual(rect(0, 175, 300, 150));
});

describe('aliases', () => {
  const manual = { ...photo, overrides: { thumb: rect(0.1, 0.2, 0.3, 0.4) } };

  test('keep their window at another size', () => {
    expect(crop(photo, '400x-thumb').window).toEqual(crop(photo, 'thumb').window);
  });

  test('use their override', () => {
    expect(crop(manual, 'thumb').window).toEqual(rect(400, 600, 1200, 1200));
  });

  test('treat their window as the area for another ratio', () => {
    expect(crop(manual, '200x100thumb').window).toEqual(rect(0, 600, 2400, 1200));
    const stale = { ...photo, overrides: { thumb: rect(0.1, 0.2, 0.3, 0.2) } };
    expect(crop(stale, 'thumb').window).toEqual(rect(400, 420, 1200, 1200));
  });

  test('may be named like a property of every object', () => {
    const config = {
      ...DEFAULT_CROP_CONFIG,
      aliases: [{ alias: 'constructor', name: 'C', width: 100, height: 100 }],
    };
    expect(crop(manual, 'constructor', 1, config).window).toEqual(crop(photo, '100x100').window);
  });

  test('are listed when one is unknown', () => {
    expect(() => crop(photo, 'hero')).toThrow(/"hero".*thumb, portrait, banner/);
  });

  test('give way to a focus and area in the args', () => {
    const inline = crop({ ...manual, area: null }, 'g(0.63,0.26)b(0.6,0.2,0.7,0.4)thumb');
    expect(inline.window).toEqual(crop(photo, 'thumb').window);
  });
});

test('a focus in the args is shown even if it lies outside the stored area', () => {
  expect(crop(photo, '100x100g(0.05,0.3)').window.x).toBeLessThanOrEqual(200);
});

test('a given rectangle stands for the whole picture', () => {
  const within = (args) => cropWithin(photo, rect(100, 200, 1000, 500), parseArgs(args), DEFAULT_CROP_CONFIG);
  expect(within('-')).toMatchObject({
    window: rect(100, 200, 1000, 500),
    output: { width: 1000, height: 500 },
  });
  expect(within('100x100').window).toEqual(rect(600, 200, 500, 500));
});

describe('keep-clear zones', () => {
  const hero = { alias: 'hero', name: 'Hero', width: 300, height: 200, keepClear: rect(0, 0, 0.45, 1) };
  const config = { ...DEFAULT_CROP_CONFIG, aliases: [hero] };
  const at = (x, width) => ({
    width: 4000,
    height: 3000,
    area: rect(x, 0.4, width, 0.1),
    focus: { x: x + width / 2, y: 0.45 },
  });
  const shareOf = (x, { window }) => (x - window.x) / window.width;

  test('move the window just far enough', () => {
    const moved = crop(at(0.5, 0.1), 'hero', 1, config);
    const plain = crop(at(0.5, 0.1), '300x200');
    expect(shareOf(2000, moved)).toBeCloseTo(0.45, 2);
    expect({ ...moved.window, x: 0 }).toEqual({ ...plain.window, x: 0 });
    expect(cropWarnings(at(0.5, 0.1), hero, config)).toEqual([]);
  });

  test('widen the window when the area needs more room', () => {
    const { window } = crop(at(0.5, 0.4), 'hero', 1, config);
    expect(Math.abs(window.width - 1600 / 0.55)).toBeLessThan(3);
    expect(window.x + window.width).toBeCloseTo(3600, -1);
  });

  test('clear the focus, with a warning, when the area cannot be', () => {
    const picture = { ...at(0.2, 0.6), focus: { x: 0.4, y: 0.45 } };
    expect(shareOf(1600, crop(picture, 'hero', 1, config))).toBeGreaterThanOrEqual(0.45);
    expect(cropWarnings(picture, hero, config)).toEqual(['zone-covered']);
  });

  test('change nothing when the area is already clear, or nothing helps', () => {
    for (const picture of [at(0.9, 0.05), at(0, 0.1)]) {
      expect(crop(picture, 'hero', 1, config).window).toEqual(crop(picture, '300x200').window);
    }
  });
});

test('warnings tell of a cut area and of too few pixels', () => {
  const [thumb, , banner] = DEFAULT_CROP_CONFIG.aliases;
  const tall = { ...photo, area: rect(0.6, 0, 0.1, 0.9) };
  expect(cropWarnings(tall, thumb, DEFAULT_CROP_CONFIG)).toEqual([]);
  expect(cropWarnings(tall, banner, DEFAULT_CROP_CONFIG)).toEqual(['area-cut']);
  expect(cropWarnings(small, banner, DEFAULT_CROP_CONFIG)).toEqual(['too-few-pixels']);
});
