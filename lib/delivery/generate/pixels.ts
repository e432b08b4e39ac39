import { z } from 'zod';
import type { Colour } from '../../support/colour';
import { colourField, listField, numberField } from './fields';
import type { PictureGenerator } from './types';

const MAX_CELLS_A_SIDE = 1024;
const MAX_COLOURS = 4096;

const isCell = (cell: unknown) => Array.isArray(cell) && cell.length === 2 && cell.every(Number.isInteger);

// One check for the whole list, which may hold a hundred thousand cells.
const cells = z.custom<[number, number][]>((list) => Array.isArray(list) && list.every(isCell), {
  error: 'expected a list of [x, y] in whole numbers',
});

const schema = z.strictObject({
  pixelsWide: numberField(1, MAX_CELLS_A_SIDE, 'whole number'),
  pixelsHigh: numberField(1, MAX_CELLS_A_SIDE, 'whole number'),
  pixelSize: numberField(1, 4096, 'whole number'),
  background: colourField.nullish(),
  payload: listField(z.strictObject({ color: colourField, pixels: cells }), 0, MAX_COLOURS),
});

const bytesOf = ({ r, g, b, alpha }: Colour) => Buffer.of(r, g, b, Math.round(alpha * 255));

/** A grid of square cells, counted from 0 at the top left. A later colour replaces an earlier one. */
export const pixels: PictureGenerator<z.output<typeof schema>> = {
  method: 'POST',

  plan({ body, refuse }) {
    const grid = body(schema);
    const { pixelsWide, pixelsHigh } = grid;
    grid.payload.forEach(({ pixels }, index) => {
      const stray = pixels.find(([x, y]) => x < 0 || y < 0 || x >= pixelsWide || y >= pixelsHigh);
      if (!stray) return;
      refuse(
        `payload[${index}].pixels: [${stray.join(', ')}] is outside the grid, which runs from [0, 0] to [${pixelsWide - 1}, ${pixelsHigh - 1}].`,
      );
    });
    return grid;
  },

  draw({ pixelsWide: width, pixelsHigh: height, pixelSize, background, payload }) {
    const data = Buffer.alloc(width * height * 4, background ? bytesOf(background) : 0);
    for (const { color, pixels } of payload) {
      const bytes = bytesOf(color);
      for (const [x, y] of pixels) data.set(bytes, (y * width + x) * 4);
    }
    return { width: width * pixelSize, height: height * pixelSize, cells: { width, height, data } };
  },
};
