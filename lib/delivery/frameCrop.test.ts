import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, wholeOf } from '../crop/rect';
import { frameCrop } from './frameCrop';

const maybe = (value) => fc.option(value, { nil: undefined });
const side = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4000 }));
const fraction = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const point = fc.record({ x: fraction, y: fraction });
const picture = fc.record({ width: side, height: side, focus: point });
const framing = fc.record({
  fit: fc.constantFrom('inside', 'crop', 'pad', 'stretch', 'nearest'),
  scaling: fc.constantFrom('down', 'up', 'both', 'canvas'),
  point: maybe(point),
  anchor: maybe(point),
  ratio: maybe(fc.constantFrom(0.01, 1, 16 / 9)),
});
const sides = fc.record({ width: maybe(side), height: maybe(side) });

test('the window lies on the picture and the content in the output, in whole pixels', () => {
  fc.assert(
    fc.property(picture, sides, framing, fc.constantFrom(0.5, 1, 5), (picture, sides, framing, dpr) => {
      const { window, output, content } = frameCrop(picture, wholeOf(picture), sides, framing, dpr);
      expect(contains(wholeOf(picture), window) && contains(wholeOf(output), content)).toBe(true);
      expect([window, output, content].flatMap(Object.values).every(Number.isInteger)).toBe(true);
      expect(Math.min(window.width, window.height, content.width, content.height)).toBeGreaterThan(0);
      if (framing.fit !== 'stretch' && (framing.scaling === 'down' || framing.scaling === 'canvas'))
        expect(Math.max(content.width - window.width, content.height - window.height)).toBeLessThanOrEqual(1);
    }),
    { numRuns: 1000 },
  );
});
