import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rects } from '../../e2e/support/arbitraries';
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
  const property = fc.property(rects, fc.constantFrom(...ROTATIONS), (rect, rotation) => {
    // As far beyond the picture as rounding may take it.
    const area = { ...rect, width: Math.min(1, rect.width + 5e-5), height: Math.min(1, rect.height + 5e-5) };
    const turned = turnedTo({ focus: { x: area.x, y: area.y }, area }, rotation);
    expect(editsSchema.safeParse(turned).error).toBeUndefined();
    expect(holdsFocus(turned.area, turned.focus)).toBe(true);
  });
  fc.assert(property);
});
