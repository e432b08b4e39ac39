import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeDistance } from '../../e2e/support/pictures';
import { bestFit, subjectOf } from './bestFit';
import { computeCrop, DEFAULT_CROP_CONFIG as config } from './index';
import { contains, pointAsRect } from './rect';

const fraction = fc.integer({ min: 0, max: 1000 }).map((value) => value / 1000);
const side = (max) =>
  fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max }), fc.integer({ min: 300, max }));
const span = fc
  .tuple(fraction, fraction)
  .filter(([a, b]) => a !== b)
  .map((pair) => pair.sort((a, b) => a - b));
const rects = fc
  .tuple(span, span)
  .map(([[x, right], [y, bottom]]) => ({ x, y, width: right - x, height: bottom - y }));
const pictures = fc
  .record({ width: side(9000), height: side(9000), area: fc.option(rects), u: fraction, v: fraction })
  .map(({ u, v, ...picture }) => {
    const { x, y, width, height } = picture.area ?? { x: 0, y: 0, width: 1, height: 1 };
    return { ...picture, focus: { x: x + u * width, y: y + v * height } };
  });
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
    expect(contains(window, pointAsRect(subjectOf(picture).focus), 1)).toBe(true);
  }));

test('the window holds the area whenever any window of that ratio could', () =>
  forEveryWindow((window, picture, ratio) => {
    const { area } = subjectOf(picture);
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
    const window = bestFit(subjectOf(picture), request, config, request.zoom);
    const expected = { ...window, x: picture.width - window.x - window.width };
    expect(edgeDistance(bestFit(subjectOf(mirrored), request, config, request.zoom), expected)).toBeLessThan(
      1e-4,
    );
  }));

test('the window moves continuously with the focus', () =>
  forEveryCrop((picture, request) => {
    const nudged = { ...picture, focus: { x: picture.focus.x + 1e-9, y: picture.focus.y - 1e-9 } };
    const [before, after] = [picture, nudged].map((each) =>
      bestFit(subjectOf(each), request, config, request.zoom),
    );
    expect(edgeDistance(before, after)).toBeLessThan(0.01);
  }));

test('the output is exactly the request if the source allows, and never enlarged without Z', () =>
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
