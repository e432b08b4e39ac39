import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pictures, rects, side } from '../../e2e/support/arbitraries';
import { edgeDistance } from '../../e2e/support/pictures';
import { bestFit, pixelMarksOf } from './bestFit';
import { exactCrop } from './computeCrop';
import { computeCrop, DEFAULT_CROP_CONFIG as config } from './index';
import { contains, pointAsRect, wholeOf } from './rect';
import { cropWarnings } from './warnings';

const requests = fc.record({ width: side(4096), height: side(4096), zoom: fc.boolean() });
const forEveryCrop = (check) => fc.assert(fc.property(pictures, requests, check), { numRuns: 2000 });

/** As `forEveryCrop`, both for a plain size and for an alias of that size with a keep-clear zone. */
const forEveryWindow = (check) =>
  fc.assert(
    fc.property(pictures, requests, fc.option(rects, { freq: 2 }), (picture, request, keepClear) => {
      const aliases = [{ alias: 'a', name: 'A', ...request, keepClear }];
      const args = keepClear ? { alias: 'a', zoom: request.zoom } : request;
      check(
        computeCrop(picture, args, { ...config, aliases }).window,
        picture,
        request.width / request.height,
      );
    }),
    { numRuns: 3000 },
  );

test('the window lies inside the picture, in whole pixels', () =>
  forEveryWindow((window, picture) => {
    expect(contains({ x: 0, y: 0, ...picture }, window)).toBe(true);
    expect(Object.values(window).every(Number.isInteger)).toBe(true);
    expect(Math.min(window.width, window.height)).toBeGreaterThanOrEqual(1);
  }));

test('the window has the requested ratio to within rounding', () =>
  forEveryWindow(({ width, height }, _picture, ratio) => {
    expect(Math.abs(width - height * ratio)).toBeLessThanOrEqual(Math.max(1, ratio) + 1e-6);
  }));

test('the window holds the focus', () =>
  forEveryWindow((window, picture) => {
    expect(contains(window, pointAsRect(pixelMarksOf(picture).focus), 1)).toBe(true);
  }));

test('the window holds the area whenever any window of that ratio could', () =>
  forEveryWindow((window, picture, ratio) => {
    const { area } = pixelMarksOf(picture);
    const widest = Math.min(picture.width, picture.height * ratio);
    fc.pre(area.width <= widest && area.height <= widest / ratio);
    expect(contains(window, area, 1)).toBe(true);
  }));

test('mirroring the input mirrors the window', () =>
  forEveryCrop((picture, request) => {
    const { focus, area } = picture;
    const mirrored = {
      ...picture,
      focus: { ...focus, x: 1 - focus.x },
      area: area && { ...area, x: 1 - area.x - area.width },
    };
    const window = bestFit(pixelMarksOf(picture), request, config, request.zoom);
    const expected = { ...window, x: picture.width - window.x - window.width };
    expect(
      edgeDistance(bestFit(pixelMarksOf(mirrored), request, config, request.zoom), expected),
    ).toBeLessThan(1e-4);
  }));

test('the window moves continuously with the focus', () =>
  forEveryCrop((picture, request) => {
    const nudged = { ...picture, focus: { x: picture.focus.x + 1e-9, y: picture.focus.y - 1e-9 } };
    const [before, after] = [picture, nudged].map((each) =>
      bestFit(pixelMarksOf(each), request, config, request.zoom),
    );
    expect(edgeDistance(before, after)).toBeLessThan(0.01);
  }));

test('the output is exactly the request if the original allows, and never enlarged without Z', () =>
  forEveryCrop((picture, { width, height, zoom }) => {
    const { window, output } = computeCrop(picture, { width, height, zoom });
    if (zoom || (width <= picture.width && height <= picture.height))
      expect(output).toEqual({ width, height });
    if (!zoom) expect(output.width <= window.width && output.height <= window.height).toBe(true);
  }));

test('pixel density never changes the framing', () =>
  forEveryCrop((picture, request) => {
    expect(computeCrop(picture, request, config, 2.5).window).toEqual(computeCrop(picture, request).window);
  }));

test('Max, Pad and Min never cut', () =>
  forEveryCrop((picture, request) => {
    for (const mode of ['max', 'pad', 'min']) {
      const { window, output, content } = computeCrop(picture, { ...request, mode });
      expect(window).toEqual({ x: 0, y: 0, width: picture.width, height: picture.height });
      expect(contains({ x: 0, y: 0, ...output }, content)).toBe(true);
      if (mode === 'pad') expect(output).toEqual({ width: request.width, height: request.height });
    }
  }));

describe('kept whole', () => {
  const exact = (picture, request) => exactCrop({ ...picture, keepWhole: true }, request, config);

  test('the window has the ratio and holds the area, with a keep-clear zone too', () =>
    fc.assert(
      fc.property(pictures, requests, fc.option(rects, { nil: undefined }), (picture, request, keepClear) => {
        const aliases = [{ alias: 'a', name: 'A', ...request, keepClear, keepWhole: true }];
        const { window, marks } = exactCrop(
          picture,
          { alias: 'a', zoom: request.zoom },
          { ...config, aliases },
        );
        expect(contains(window, marks.area, 1e-3)).toBe(true);
        expect(window.width / window.height / (request.width / request.height)).toBeCloseTo(1, 6);
      }),
      { numRuns: 2000 },
    ));

  test('it is BestFit wherever that holds the area, and else the smallest window, which spans the picture', () =>
    forEveryCrop((picture, request) => {
      const { window, marks } = exact(picture, request);
      const { area } = marks;
      const fitted = bestFit(marks, request, config, request.zoom);
      if (contains(fitted, area, 1e-6))
        return void expect(computeCrop({ ...picture, keepWhole: true }, request)).toEqual(
          computeCrop(picture, request),
        );
      expect(Math.min(window.width - area.width, window.height - area.height)).toBeCloseTo(0, 4);
      const [axis, side] = window.width > picture.width + 1e-7 ? ['x', 'width'] : ['y', 'height'];
      expect([window[axis] < 1e-6, window[axis] + window[side] > picture[side] - 1e-6]).toEqual([true, true]);
    }));

  test('what shows lies inside the picture and inside the output, and is not enlarged without Z', () =>
    forEveryCrop((picture, request) => {
      const { window, output, content } = computeCrop({ ...picture, keepWhole: true }, request);
      expect([contains(wholeOf(picture), window), contains(wholeOf(output), content)]).toEqual([true, true]);
      expect([window, content].flatMap(Object.values).every(Number.isInteger)).toBe(true);
      if (request.zoom) expect(output).toEqual({ width: request.width, height: request.height });
      else
        expect(Math.max(content.width - window.width, content.height - window.height)).toBeLessThanOrEqual(0);
    }));

  test('the window mirrors with the picture', () =>
    forEveryCrop((picture, request) => {
      const mirror = (rect, width) => ({ ...rect, x: width - rect.x - (rect.width ?? 0) });
      const mirrored = {
        ...picture,
        focus: mirror(picture.focus, 1),
        area: picture.area && mirror(picture.area, 1),
      };
      expect(
        edgeDistance(exact(mirrored, request).window, mirror(exact(picture, request).window, picture.width)),
      ).toBeLessThan(1e-3);
    }));

  test('the window does not jump at the shape where the fill begins', () =>
    fc.assert(
      fc.property(pictures, (picture) => {
        const { area } = pixelMarksOf(picture);
        for (const ratio of [picture.width / area.height, area.width / picture.height]) {
          const [before, after] = [1 - 1e-6, 1 + 1e-6].map(
            (nudge) => exact(picture, { width: 500 * ratio * nudge, height: 500 }).window,
          );
          expect(edgeDistance(before, after)).toBeLessThan(0.1);
        }
      }),
    ));

  test('Max, Min, Pad and an override are as without it', () =>
    forEveryCrop((picture, request) => {
      const manual = { ...picture, overrides: { banner: { x: 0.1, y: 0.1, width: 0.3, height: 0.2 } } };
      for (const args of [
        { alias: 'banner' },
        ...['max', 'min', 'pad'].map((mode) => ({ ...request, mode })),
      ]) {
        expect(computeCrop(manual, { ...args, keepWhole: true })).toEqual(computeCrop(manual, args));
      }
    }));

  test('the fill is used to clear a zone', () => {
    const hero = {
      alias: 'hero',
      name: 'Hero',
      width: 1200,
      height: 400,
      keepClear: { x: 0, y: 0, width: 0.5, height: 1 },
    };
    const picture = { width: 800, height: 1600, keepWhole: true };
    expect(computeCrop(picture, { alias: 'hero' }, { ...config, aliases: [hero] }).content.x).toBe(600);
    expect(cropWarnings(picture, hero, config)).toEqual([]);
  });
});
