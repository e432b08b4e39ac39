import { afterAll, beforeAll, expect, test } from 'vitest';
import { failure } from '../support/client';
import { svgOf } from '../support/madeFiles';
import { decode, positionPicture, solidPicture } from '../support/pictures';
import { startServer } from '../support/server';

let server;
const infoOf = (query) => server.json(`/api/info?${query}`);

beforeAll(async () => {
  server = await startServer({ env: { CROPUP_MAX_SIDE: '1000' } });
  const edits = { focus: { x: 0.9, y: 0.1 }, area: { x: 0.85, y: 0.05, width: 0.1, height: 0.1 } };
  await server.upload('a.png', await positionPicture(1500, 1000).png().toBuffer(), edits);
  await server.upload('tall.png', await solidPicture(900, 3000).png().toBuffer());
});
afterAll(() => server.dispose());

test('with a ratio, every width shows the largest window of that shape', async () => {
  for (const width of [32, 384, 3840])
    expect((await infoOf(`src=a.png&args=${width}x-&ratio=1:1`)).crop).toEqual({
      x: 500,
      y: 0,
      width: 1000,
      height: 1000,
    });
  for (const ratio of ['own', '3:2', '151:100'])
    expect(await infoOf(`src=a.png&args=96x-&ratio=${ratio}`)).toMatchObject({
      crop: { width: 1500, height: 1000 },
      output: { width: 96, height: 64 },
    });
  expect((await infoOf('src=a.png&args=384x-thumb&ratio=own')).crop).toEqual(
    (await infoOf('src=a.png&args=thumb')).crop,
  );
});

test('the limits shrink it, and args with more than a width are refused', async () => {
  expect((await infoOf('src=tall.png&args=828x-&ratio=own')).output).toEqual({ width: 300, height: 999 });
  for (const query of [
    'args=300x200&ratio=1:1',
    'args=thumb&ratio=own',
    'args=300x-&ratio=1.5',
    'args=300x-&ratio=0:1',
  ])
    expect(await failure(server.get(`/api/img?src=a.png&${query}`)), query).toEqual([
      400,
      'invalid_parameter',
    ]);
});

test('a logo that nobody has framed is drawn whole, at the size that is asked for', async () => {
  await server.upload(
    'logo.svg',
    svgOf('width="60" height="20"', '<rect x="56" width="4" height="20" fill="red"/>'),
  );
  const { width, height, at } = await decode(await server.bytes('/img/300x300/logo.svg'));
  expect([width, height, at(295, 150)]).toEqual([300, 300, [255, 0, 0, 255]]);
});
