import sharp from 'sharp';
import { expect, test } from 'vitest';
import { photoLike, positionPicture, solidPicture } from '../../e2e/support/pictures';
import { makePlaceholder } from './placeholder';
import { showSameScene } from './sameScene';

const FOCUS = { x: 0.15, y: 0.5 };
const disc = (x, colour = 'red') =>
  Buffer.from(
    `<svg width="300" height="200"><circle cx="${x * 300}" cy="100" r="22" fill="${colour}"/></svg>`,
  );
const scene = (ground, x) =>
  ground(300, 200)
    .composite([{ input: disc(x) }])
    .png()
    .toBuffer();
const isSame = async (a, b) =>
  showSameScene(await makePlaceholder(sharp(a)), await makePlaceholder(sharp(b)), FOCUS);

const GROUNDS = [
  ['a plain ground', (...size) => solidPicture(...size, '#8899aa')],
  ['a gradient', positionPicture],
  ['a photo', (...size) => photoLike(...size)],
];

test.each(GROUNDS)('a subject that has moved on %s makes another scene', async (_, ground) => {
  expect(await isSame(await scene(ground, 0.15), await scene(ground, 0.85))).toBe(false);
});

test.each(GROUNDS)('a retouched or resized copy on %s is the same scene', async (_, ground) => {
  const original = await scene(ground, 0.15);
  const copies = {
    smaller: sharp(original).resize(120).jpeg({ quality: 40 }),
    brighter: sharp(original).modulate({ brightness: 1.2 }),
    harder: sharp(original).linear(1.3, -40).sharpen(),
    paler: sharp(original).modulate({ saturation: 0.6 }),
  };
  for (const [name, copy] of Object.entries(copies))
    expect(await isSame(original, await copy.toBuffer()), name).toBe(true);
});

test('two photos are two scenes', async () => {
  const [a, b] = await Promise.all([1, 77].map((seed) => photoLike(300, 200, seed).png().toBuffer()));
  expect(await isSame(a, b)).toBe(false);
});
