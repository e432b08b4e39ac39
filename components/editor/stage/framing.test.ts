import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, pointAsRect } from '@/lib/crop/rect';
import { imagePatchSchema } from '@/lib/library/schemas';
import { addArea, drawArea, moveArea, moveFocus, placeFocus, resizeArea } from './framing';

// Pointers leave the picture, so these reach well beyond it.
const far = fc.double({ min: -1.5, max: 1.5, noNaN: true });
const point = fc.record({ x: far, y: far });
const edge = fc.constantFrom(0, 0.5, 1);

const zoom = fc.double({ min: 1, max: 64, noNaN: true });

const gesture = fc.oneof(
  fc.tuple(fc.constantFrom(moveFocus, moveArea, placeFocus), point),
  fc.tuple(fc.constant(addArea), zoom),
  fc.tuple(fc.constant(drawArea), point, point, zoom),
  fc.tuple(fc.constant(resizeArea), fc.record({ x: edge, y: edge }), point, zoom),
);

test('any run of gestures leaves a state that the server takes, with the focus inside the area', () => {
  fc.assert(
    fc.property(fc.array(gesture, { maxLength: 12 }), (gestures) => {
      let framing = { focus: { x: 0.5, y: 0.5 }, area: null };
      for (const [apply, ...inputs] of gestures) {
        framing = apply(framing, ...inputs);
        expect(imagePatchSchema.safeParse(framing).error).toBeUndefined();
        if (framing.area) expect(contains(framing.area, pointAsRect(framing.focus), 1e-9)).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});

test('a new area keeps a focus that was placed inside it, and centres any other', () => {
  const focusAfterDrawing = (focus) =>
    drawArea({ focus, area: null }, { x: 0.8, y: 0.6 }, { x: 0.4, y: 0.2 }).focus;
  expect(focusAfterDrawing({ x: 0.45, y: 0.3 })).toEqual({ x: 0.45, y: 0.3 });
  expect(focusAfterDrawing({ x: 0.1, y: 0.3 })).toEqual({ x: 0.6, y: 0.4 });
  expect(focusAfterDrawing({ x: 0.5, y: 0.5 })).toEqual({ x: 0.6, y: 0.4 });
});
