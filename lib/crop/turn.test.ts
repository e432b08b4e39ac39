import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editsSchema } from '../settings/geometry';
import { holdsFocus } from './rect';
import { ROTATIONS, turnedTo } from './turn';

const MARKS = {
  focus: { x: 0.2, y: 0.3 },
  area: { x: 0.1, y: 0.25, width: 0.3, height: 0.15 },
  overrides: { banner: { x: 0, y: 0.7, width: 1, height: 0.3 } },
};

test('a quarter turn takes the top left to the top right', () => {
  expect(turnedTo(MARKS, 90)).toEqual({
    rotation: 90,
    focus: { x: 0.7, y: 0.2 },
    area: { x: 0.6, y: 0.1, width: 0.15, height: 0.3 },
    overrides: { banner: { x: 0, y: 0, width: 0.3, height: 1 } },
  });
});

test('four turns give the same numbers', () => {
  expect([90, 180, 270, 0].reduce(turnedTo, MARKS)).toEqual({ ...MARKS, rotation: 0 });
});

test('marks that can be saved can be saved after any turn', () => {
  const span = fc
    .uniqueArray(fc.integer({ min: 0, max: 100_005 }), { minLength: 2, maxLength: 2 })
    .map((ends) => {
      const [start, end] = ends.sort((a, b) => a - b).map((each) => each / 100_000);
      return [Math.min(start, 1), Math.min(end - start, 1)];
    });
  const property = fc.property(
    span,
    span,
    fc.constantFrom(...ROTATIONS),
    ([x, width], [y, height], rotation) => {
      const turned = turnedTo({ focus: { x, y }, area: { x, y, width, height } }, rotation);
      expect(editsSchema.safeParse(turned).error).toBeUndefined();
      expect(holdsFocus(turned.area, turned.focus)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1 });
});
