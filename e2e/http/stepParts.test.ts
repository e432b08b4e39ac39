import { afterAll, beforeAll, expect, test } from 'vitest';
import { failure } from '../support/client';
import { decode, edgeDistance, positionPicture, shownWindow } from '../support/pictures';
import { startServer } from '../support/server';

const SOURCE = { width: 2000, height: 3000 };
let server;
beforeAll(async () => {
  server = await startServer({ env: { CROPUP_SIZE_STEP: '100' } });
  await server.upload('a.png', await positionPicture(2000, 3000).png().toBuffer(), {
    focus: { x: 0.5, y: 0.25 },
  });
});
afterAll(() => server.dispose());

const url = (query) => `/api/img?src=a.png&format=png&args=${query}`;

// The narrowest box, 801 × 200, shows 499 rows around row 750. The margin is 2 rows.
const STRIP = [{ x: 0, y: 498, width: 2000, height: 504 }, 252];
const WHOLE = [{ x: 0, y: 0, ...SOURCE }, 1500];

test.each([
  ['1000x200R', ...WHOLE],
  ['1000x200R&step=200x200', ...STRIP],
  ['1000x200R&step=200x200&expect=0-498-2000-504-1000-252', ...STRIP],
  ['1000x200R&step=200x200&expect=0-998-2000-504-1000-252', ...WHOLE],
])('%s shows the right pixels', async (query, window, height) => {
  const bytes = await server.bytes(url(query));
  expect(await decode(bytes)).toMatchObject({ width: 1000, height });
  expect(edgeDistance(await shownWindow(bytes, SOURCE), window)).toBeLessThan(8);
});

test.each([
  ['350x225R&step=50x25', 200, undefined],
  ['450x200R&step=50x100', 403, 'size_not_allowed'],
  ['400x200R&step=20x100', 403, 'size_not_allowed'],
  ['350x200R', 403, 'size_not_allowed'],
  ['351x200R&step=50x100', 400, 'invalid_parameter'],
  ['451x200R&step=100x100', 400, 'invalid_parameter'],
  ['350x200&step=50x100', 400, 'invalid_parameter'],
  ['400x-R&step=100x100', 400, 'invalid_parameter'],
  ['400x200bannerR&step=100x100', 400, 'invalid_parameter'],
  ['400x200R&step=0x100', 400, 'invalid_parameter'],
  ['400x200R&step=100', 400, 'invalid_parameter'],
])('under a size step, %s is answered %i', async (query, status, code) => {
  expect(await failure(server.get(url(query)))).toEqual([status, code]);
});
