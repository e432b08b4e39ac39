import { expect, test } from 'vitest';
import { FIFTEEN_ALIASES } from '../../../e2e/support/aliases';
import { captionWidth, fitTiles, ratioOf } from './fitTiles';

test.each([200, 420, 900])(
  'a row of %i pixels is filled, with room for the names of narrow crops',
  (width) => {
    const aliases = FIFTEEN_ALIASES.toSorted((a, b) => ratioOf(a) - ratioOf(b));
    const heights = fitTiles(aliases, { width, height: 400 });
    const firstRow = aliases.slice(
      0,
      heights.findIndex((height) => height !== heights[0]),
    );
    const widths = firstRow.map((alias) => Math.max(heights[0] * ratioOf(alias), captionWidth(alias)));
    expect(widths[0]).toBe(captionWidth(aliases[0]));
    expect(widths.reduce((total, each) => total + 8 + each)).toBeCloseTo(width);
  },
);
