import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fraction, pictures } from '../../../e2e/support/arbitraries';
import { edgeDistance } from '../../../e2e/support/pictures';
import { DEFAULT_CROP_CONFIG as config } from '../../../lib/crop/alias';
import { exactCrop } from '../../../lib/crop/computeCrop';
import { contains, intersection, pixelsOf, wholeOf } from '../../../lib/crop/rect';
import { allowsStep } from '../../../lib/crop/stepPart';
import { DENSITIES } from '../../../lib/crop/url';
import { parseQuery } from '../../../lib/delivery/parseQuery';
import { planStep } from '../../../lib/delivery/planStep';
import { downloadFor, firstBudget } from './download';
import { placement } from './placement';

const length = (max) => fc.integer({ min: 1, max });
const situations = fc
  .record({
    picture: pictures,
    keepWhole: fc.boolean(),
    upscaleStep: fc.oneof(fc.constant(200), length(1000)),
    sizeStep: fc.option(length(300), { freq: 2 }),
    box: fc.record({ width: length(2000), height: length(1000) }),
    dpr: fc.constantFrom(...DENSITIES),
    isFirst: fc.boolean(),
  })
  .map(({ picture, keepWhole, upscaleStep, sizeStep, box, dpr, isFirst }) => {
    const limits = { sizeStep, maxSide: Infinity, maxOutputPixels: Infinity };
    const image = { ...picture, keepWhole, config: { limits } };
    const fluid = { path: 'a.jpg', image, upscaleStep, options: {} };
    const download = downloadFor(fluid, box, dpr, isFirst ? firstBudget(box, dpr) : Infinity);
    const { variant } = parseQuery(new URL(download.url, 'http://localhost').searchParams);
    return { fluid, image, sizeStep, box, dpr, isFirst, download, variant };
  });

const check = (...property) => fc.assert(fc.property(situations, ...property), { numRuns: 1500 });

/** Half of these are at an end of their step, where a part that is too small would show first. */
const shares = fc.oneof(fraction, fc.constantFrom(0, 1));
const forEveryBoxOfAStep = (assert) =>
  check(shares, shares, (situation, across, down) => {
    const { args, step } = situation.variant;
    const box = {
      width: args.width - Math.round(across * (step.width - 1)),
      height: args.height - Math.round(down * (step.height - 1)),
    };
    assert({ ...situation, box, served: exactCrop(situation.image, box, config, situation.dpr) });
  });

test('the server cuts the part that the browser expects, for a step that holds the box', () =>
  check(({ image, box, download, variant }) => {
    expect(planStep(image, variant, config)).toMatchObject({
      window: download.window,
      output: download.output,
    });
    for (const side of ['width', 'height'])
      expect(Math.ceil(box[side] / variant.step[side]) * variant.step[side]).toBe(variant.args[side]);
  }));

test('every box of a step shows only what was fetched, and finds enough pixels there', () =>
  forEveryBoxOfAStep(({ image, download, served }) => {
    expect(contains(download.window, intersection(served.window, wholeOf(image)), 1e-6)).toBe(true);
    expect(download.scale).toBeGreaterThan(served.scale - 1e-6);
  }));

test('every box of a step shows the server’s window', () =>
  forEveryBoxOfAStep(({ fluid, box, download, served }) => {
    const style = placement(fluid, {}, box, download.window);
    const zoom = parseFloat(style.width) / download.window.width;
    const [x, y] = style.transform.slice('translate('.length).split(',').map(parseFloat);
    const [top, , , left] = style.padding.split(' ').map(parseFloat);
    const shown = {
      x: download.window.x - (x + left) / zoom,
      y: download.window.y - (y + top) / zoom,
      width: box.width / zoom,
      height: box.height / zoom,
    };
    expect(edgeDistance(shown, served.window)).toBeLessThan(0.01);
  }));

test('every step is one that the server allows', () =>
  check(({ sizeStep, variant: { args, step } }) => {
    for (const side of ['width', 'height'])
      expect(allowsStep(args[side], step[side], sizeStep ?? 1)).toBe(true);
  }));

test('a first download has at most twice the pixels of its box', () =>
  check(({ box, dpr, sizeStep, isFirst, download }) => {
    fc.pre(isFirst && Math.min(box.width, box.height) >= Math.max(20, 1.5 * sizeStep));
    expect(pixelsOf(download.output)).toBeLessThanOrEqual(2 * pixelsOf(box) * dpr ** 2);
  }));

test('a step is not made finer for a server whose size step is not known', () => {
  const fluid = { path: 'a.jpg', image: { width: 3000, height: 2000 }, upscaleStep: 200, options: {} };
  expect(downloadFor(fluid, { width: 343, height: 220 }, 1, 0).url).toContain('args=400x400R&step=200x200');
});
