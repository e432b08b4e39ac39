import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SAMPLE_PIXELS, sampleOf } from './sample';

test('a sample is whole and bounded, whatever the picture’s shape', () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 300, max: 16_000 }));
  const size = fc.tuple(side, side).filter(([width, height]) => width * height <= 4e6);
  fc.assert(
    fc.property(size, ([width, height]) => {
      const sample = sampleOf({ width, height, channels: 3, data: Buffer.allocUnsafe(width * height * 3) });
      const pixels = sample.width * sample.height;
      expect(sample.data.length).toBe(pixels * 3);
      expect(pixels).toBeLessThanOrEqual(SAMPLE_PIXELS);
      expect(pixels).toBeGreaterThanOrEqual(Math.min(width * height, SAMPLE_PIXELS) / 3);
    }),
    { numRuns: 200 },
  );
});
