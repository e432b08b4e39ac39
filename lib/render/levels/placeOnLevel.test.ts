import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeCrop } from '../../crop';
import { contains } from '../../crop/rect';
import { halfLevels, levelSize, wholeLevels } from './levelSizes';
import { placeOnLevel } from './placeOnLevel';

function levelsOf(size) {
  const file = { ...size, format: 'jpeg' };
  return [...wholeLevels(file, size), ...halfLevels(file)];
}

test('takes the smallest level that has enough pixels', () => {
  const original = { width: 4000, height: 3000 };
  const levelFor = (width) =>
    placeOnLevel(original, { x: 0, y: 0, ...original }, { width, height: width * 0.75 }, levelsOf(original))
      .level;
  expect([100, 500, 504, 1000, 1004, 2000, 2004].map(levelFor)).toEqual([4, 3, 2.5, 2, 1.5, 1, 0]);
});

test('the region lies on the level, and shows the window to within a sixth of an output pixel', () => {
  const size = (max) =>
    fc.record({ width: fc.integer({ min: 1, max }), height: fc.integer({ min: 1, max }) });
  const fraction = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(fc.noBias(size(9000)), size(1500), fraction, fraction, (original, request, x, y) => {
      const { window, output } = computeCrop({ ...original, focus: { x, y } }, { ...request, zoom: true });
      const { level, region, scaled, kept } = placeOnLevel(original, window, output, levelsOf(original));
      const onLevel = levelSize(original, level);
      expect(contains({ x: 0, y: 0, ...onLevel }, region) && contains({ x: 0, y: 0, ...scaled }, kept)).toBe(
        true,
      );
      for (const [axis, side] of [
        ['x', 'width'],
        ['y', 'height'],
      ]) {
        const toOriginal = (at) =>
          ((region[axis] + (at * region[side]) / scaled[side]) * original[side]) / onLevel[side];
        const errors = [
          toOriginal(kept[axis]) - window[axis],
          toOriginal(kept[axis] + kept[side]) - window[axis] - window[side],
        ];
        expect(Math.max(...errors.map(Math.abs)) / (window[side] / output[side])).toBeLessThan(1 / 6);
      }
    }),
    { numRuns: 3000 },
  );
});

test('no width of a page’s crop reads much more than it needs', () => {
  const original = { width: 2560, height: 1707 };
  for (let width = 400; width <= 1800; width++) {
    const { window, output } = computeCrop(original, { width, height: Math.round((width * 9) / 16) });
    const { region } = placeOnLevel(original, window, output, levelsOf(original));
    expect(region.width / width).toBeLessThan(1.5);
  }
});
