import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, wholeOf } from '../crop/rect';
import { resolveSizing } from './resolveSizing';

const maybe = (value) => fc.option(value, { nil: undefined });
const side = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4000 }));
const fraction = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const point = fc.record({ x: fraction, y: fraction });
const picture = fc.record({ width: side, height: side, focus: point });
const sizing = fc.record({
  fit: fc.constantFrom('inside', 'crop', 'pad', 'stretch', 'nearest'),
  scaling: fc.constantFrom('down', 'up', 'both', 'canvas'),
  point: maybe(point),
  anchor: maybe(point),
  ratio: maybe(fc.constantFrom(0.01, 1, 16 / 9)),
});
const sides = fc.record({ width: maybe(side), height: maybe(side) });

test('the window lies on the picture and the content in the output, in whole pixels', () => {
  fc.assert(
    fc.property(picture, sides, sizing, fc.constantFrom(0.5, 1, 5), (picture, sides, sizing, dpr) => {
      const { window, output, content } = resolveSizing(picture, wholeOf(picture), sides, sizing, dpr);
      expect(contains(wholeOf(picture), window) && contains(wholeOf(output), content)).toBe(true);
      expect([window, output, content].flatMap(Object.values).every(Number.isInteger)).toBe(true);
      expect(Math.min(window.width, window.height, content.width, content.height)).toBeGreaterThan(0);
      if (sizing.fit !== 'stretch' && (sizing.scaling === 'down' || sizing.scaling === 'canvas'))
        expect(Math.max(content.width - window.width, content.height - window.height)).toBeLessThanOrEqual(1);
    }),
    { numRuns: 1000 },
  );
});
