import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readInput } from '../../../bench/suggest/photos';
import { WHOLE } from '../../crop/rect';
import { pickFill } from '../pickFill';
import { cutOut, disc, drawing, ground, scene } from '../testing/pictures';
import { findCutOut } from './findCutOut';

// As a PNG, because an SVG would be decoded in a worker, which needs a build.
const pixelsOf = async (file) => (await readInput(await sharp(file).png().toBuffer())).pixels;
const asJpeg = (svg) => sharp(svg).jpeg({ quality: 70 }).toBuffer();
const square = (svg) => sharp(svg).resize(400, 400).png().toBuffer();

const DISC = disc({ x: 0.5, y: 0.5 });
const gradient = (from, to) =>
  `<linearGradient id="g"><stop stop-color="${from}"/><stop offset="1" stop-color="${to}"/></linearGradient>${ground('url(#g)')}`;
const ROUNDED = '<rect width="100%" height="100%" rx="80" fill="teal"/>';
const TRIMMED = '<path d="M0 0h1200v200h-400v600h-400v-600h-400z"/>';

describe('the fill', () => {
  test.each([
    ['a plain ground', cutOut(ground('#f3e9d2'), DISC), '#f3e9d2'],
    ['a clear ground', cutOut(DISC), 'transparent'],
    ['rounded corners', cutOut(ROUNDED, DISC), 'transparent'],
    ['a tightly trimmed logo', cutOut(ground('white'), TRIMMED), '#ffffff'],
    ['a gradient', cutOut(gradient('#fff', '#aaa'), DISC), 'blur'],
  ])('of %s', async (_, file, fill) => {
    expect(pickFill(await pixelsOf(file))).toBe(fill);
  });

  test('of a JPEG on white is exactly white', async () => {
    expect(pickFill(await pixelsOf(await asJpeg(cutOut(ground('white'), TRIMMED))))).toBe('#ffffff');
  });
});

describe('a cut-out', () => {
  const near = (value) => expect.closeTo(value, 1.5);
  const bounds = { x: near(0.45), y: near(0.425), width: near(0.1), height: near(0.15) };

  test('is found on a plain ground, through JPEG noise', async () => {
    expect(findCutOut(await pixelsOf(await asJpeg(drawing(DISC))))).toEqual({ bounds, isMark: false });
  });

  test('is found where it is white on clear', async () => {
    expect(findCutOut(await pixelsOf(cutOut(DISC.replace('red', 'white'))))).toEqual({
      bounds,
      isMark: true,
    });
  });

  test('is found where it is trimmed to its ink', async () => {
    expect(findCutOut(await pixelsOf(cutOut(ground('white'), TRIMMED))).bounds).toEqual(WHOLE);
  });

  test.each([
    ['colour', ground('gold')],
    ['gradient', gradient('navy', 'orchid')],
  ])("takes in an icon's field of %s", async (_, field) => {
    expect(findCutOut(await pixelsOf(await square(cutOut(field, DISC)))).bounds).toEqual(WHOLE);
  });

  test.each([
    ['under a sky', scene(DISC)],
    ['above a strip of land', drawing(DISC, '<rect y="97%" width="100%" height="3%"/>')],
    ['in a blank', drawing()],
  ])('is not found %s', async (_, file) => {
    expect(findCutOut(await pixelsOf(file))).toBeNull();
  });

  test('is not a photo with rounded corners', async () => {
    const noise = { type: 'gaussian', mean: 128, sigma: 40 };
    const photo = sharp({ create: { width: 1200, height: 800, channels: 3, noise } });
    const file = await photo
      .composite([{ input: cutOut(ROUNDED), blend: 'dest-in' }])
      .png()
      .toBuffer();
    expect(findCutOut(await pixelsOf(file))).toBeNull();
  });
});
