import path from 'node:path';
import sharp from 'sharp';
import { afterAll, describe, expect, test } from 'vitest';
import { readInput } from '../../bench/suggest/photos';
import { computeCrop } from '../../lib/crop';
import { WHOLE, contains, toFractions } from '../../lib/crop/rect';
import { cropImage } from '../../lib/delivery/cropImage';
import { createSuggester } from '../../lib/suggest/createSuggester';
import {
  FIGURE,
  HEIGHT,
  WIDTH,
  cutOut,
  drawing,
  figure,
  ground,
  headAt,
  person,
  scene,
} from '../../lib/suggest/testing/pictures';
import { needsSamples, samplePath } from '../support/needs';

const SIZE = { width: WIDTH, height: HEIGHT };
const ALIASES = ['thumb', 'portrait', 'banner'];
const fontfile = path.resolve('node_modules/dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf');

const errors = [];
const suggester = createSuggester({ mode: 'on', onError: (error) => errors.push(error) });
afterAll(() => {
  suggester.close();
  expect(errors).toEqual([]);
});

const suggest = async (file) => suggester.suggest(await readInput(file));
const aliasesShowing = (suggestion, part) =>
  ALIASES.filter((alias) =>
    contains(toFractions(computeCrop({ ...SIZE, ...suggestion }, { alias }).window, SIZE), part, 0.002),
  );

const lettered = (svg, text, { x, y, size }) =>
  sharp(svg)
    .composite([
      { input: { text: { text, fontfile, font: `DejaVu Sans Bold ${size}`, rgba: true } }, left: x, top: y },
    ])
    .png()
    .toBuffer();

describe('kept whole', () => {
  test('a wordmark, on its clear ground', async () => {
    const suggestion = await suggest(await lettered(cutOut(), 'Northwind', { x: 100, y: 330, size: 170 }));
    expect(suggestion).toMatchObject({ keepWhole: true, fill: 'transparent', source: 'saliency' });
    expect(aliasesShowing(suggestion, { x: 0.09, y: 0.42, width: 0.78, height: 0.14 })).toEqual(ALIASES);
  });

  test('a bottle, with some room and no seam', async () => {
    const bottle = '<path d="M780 100h40v120l60 80v400h-160v-400l60-80z" fill="#274"/>';
    const bounds = { x: 0.6, y: 0.125, width: 160 / WIDTH, height: 0.75 };
    const file = await sharp(cutOut(ground('#f3e9d2'), bottle))
      .png()
      .toBuffer();
    const suggestion = await suggest(file);
    expect(contains(suggestion.area, bounds, -0.02)).toBe(true);
    expect(contains(bounds, suggestion.area, 0.06)).toBe(true);
    expect(aliasesShowing(suggestion, bounds)).toEqual(ALIASES);

    const banner = await cropImage(file, 'banner', { ...suggestion, format: 'png' });
    const topRow = sharp(banner.data).extract({ left: 0, top: 0, width: banner.width, height: 1 });
    expect(await topRow.removeAlpha().raw().toBuffer()).toEqual(
      Buffer.alloc(banner.width * 3, 'f3e9d2', 'hex'),
    );
  });

  test('a poster', async () => {
    const poster = await lettered(scene(), 'Summer fair\n21 June\nFree entry', { x: 80, y: 120, size: 110 });
    expect(await suggest(poster)).toMatchObject({ keepWhole: true, area: WHOLE });
  });
});

describe('cropped', () => {
  const PLACE = { x: 0.75, y: 0.68 };

  test('a portrait on a studio ground', async () => {
    const suggestion = await suggest(drawing(person(PLACE)));
    expect([suggestion.source, suggestion.keepWhole]).toEqual(['faces', undefined]);
    expect(aliasesShowing(suggestion, headAt(PLACE))).toEqual(ALIASES);
  });

  test('a person before a shop sign', async () => {
    const street = scene('<rect x="40" y="60" width="760" height="190" fill="#fed"/>', person(PLACE));
    const suggestion = await suggest(await lettered(street, 'BAKERY', { x: 90, y: 100, size: 150 }));
    expect([suggestion.source, suggestion.keepWhole]).toEqual(['faces', undefined]);
    expect(aliasesShowing(suggestion, headAt(PLACE))).toEqual(ALIASES);
  });

  test('a small figure seen from behind, with its head', async () => {
    const suggestion = await suggest(scene(figure));
    expect(suggestion.keepWhole).toBeUndefined();
    expect(aliasesShowing(suggestion, { ...FIGURE, height: 0.15 })).toEqual(ALIASES);
  });

  test.each([
    ['snow', 'site-pictures', 'kp_000000030752.jpg'],
    ['a sky', 'subjects', 'ecssd_0396.jpg'],
    ['the night', 'photos', '12mp-night-arch.jpg'],
  ])('a photo of %s', needsSamples, async (_, ...file) => {
    expect((await suggest(samplePath(...file))).keepWhole).toBeUndefined();
  });
});
