import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WHOLE } from '@/lib/crop/rect';
import { FITTED, inBox, inPicture, panBy, reveal, zoomBy } from './view';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const point = fc.record({ x: between(0, 1), y: between(0, 1) });
const view = fc.tuple(between(1, 64), point).map(([zoom, at]) => zoomBy(FITTED, zoom, 64, at));
const closeTo = ({ x, y }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

test('zooming in keeps the spot under the pointer, also at the greatest zoom', () => {
  fc.assert(
    fc.property(view, between(1, 100), point, (before, factor, at) => {
      const after = zoomBy(before, factor, 64, at);
      expect(after.zoom).toBeLessThanOrEqual(64);
      expect(inPicture(after, at)).toEqual(closeTo(inPicture(before, at)));
    }),
  );
});

test('zooming out ends with the picture fitted, and panning stops at its edges', () => {
  fc.assert(
    fc.property(view, point, (before, at) => {
      expect(zoomBy(before, 1 / before.zoom, 64, at)).toEqual({ ...closeTo(FITTED), zoom: 1 });
      expect(inBox(panBy(before, { x: 99, y: -99 }), { x: 0, y: 1 })).toEqual(closeTo({ x: 0, y: 1 }));
    }),
  );
});

test('revealing pans no further than it must', () => {
  const zoomed = { x: -1, y: -1, zoom: 4 };
  const square = (x, side) => ({ x, y: x, width: side, height: side });
  expect(reveal(zoomed, square(0.3, 0.1), WHOLE)).toEqual(zoomed);
  expect(reveal(zoomed, square(0.625, 0.125), WHOLE)).toEqual({ x: -2, y: -2, zoom: 4 });
  expect(reveal(zoomed, square(0.125, 0), WHOLE)).toEqual({ x: -0.5, y: -0.5, zoom: 4 });
  expect(reveal(zoomed, square(0.1, 0.8), WHOLE)).toEqual(zoomed);
});
