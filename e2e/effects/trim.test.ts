import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { cropImage } from '../../lib/delivery/cropImage';
import { positionPicture } from '../support/pictures';
import { BLUE, RED, WHITE, expectNear, flat, paint, pictureOf, refusal, useServer } from './support';

const framed = (width = 400, height = 200) =>
  positionPicture(width, height).extend({ left: 101, top: 33, right: 299, bottom: 67, background: 'white' });
const INNER = { x: 101, y: 33, width: 400, height: 200 };
const within = (x, y, [left, top, right, bottom]) => x >= left && x < right && y >= top && y < bottom;
const box = (edges, colour, ground) =>
  paint(100, 80, (x, y) => (within(x, y, edges) ? colour : ground(x, y)));
const moving = async () =>
  sharp(
    await Promise.all([box([10, 10, 20, 20], RED, () => WHITE), box([50, 30, 70, 60], BLUE, () => WHITE)]),
    { join: { animated: true } },
  )
    .gif()
    .toBuffer();

const server = useServer(
  { config: { aliases: [{ alias: 'tight', width: 50, height: 50, effects: { trim: true } }] } },
  {
    'framed.png': framed().png().toBuffer(),
    'framed.jpg': framed().jpeg({ quality: 85 }).toBuffer(),
    'large.jpg': framed(3600, 2100).jpeg().toBuffer(),
    'clear.png': box([10, 20, 40, 70], RED, (x) => [x * 2, 0, 0, 0]),
    'grainy.png': box([30, 30, 60, 50], RED, (x, y) => [240 + ((x * 7 + y * 3) % 12), 245, 245, 255]),
    'pale.png': box([60, 40, 70, 50], RED, (x, y) =>
      within(x, y, [10, 10, 70, 50]) ? [247, 247, 247, 255] : WHITE,
    ),
    'plain.png': flat(30, 20, WHITE),
    'moving.gif': moving(),
  },
);
const cropOf = async (src, query = '') => (await server.json(`/api/info?src=${src}&trim=true&${query}`)).crop;

beforeAll(async () => {
  await server.upload('marked.png', await framed().png().toBuffer(), { focus: { x: 351 / 800, y: 0.5 } });
});

test.each([
  ['framed.png', INNER],
  ['clear.png', { x: 10, y: 20, width: 30, height: 50 }],
  ['grainy.png', { x: 30, y: 30, width: 30, height: 20 }],
  ['pale.png', { x: 10, y: 10, width: 60, height: 40 }],
  ['plain.png', { x: 0, y: 0, width: 30, height: 20 }],
  ['moving.gif', { x: 10, y: 10, width: 60, height: 50 }],
])('trim leaves of %s %j', async (src, expected) => expect(await cropOf(src)).toEqual(expected));

test.each([
  ['framed.jpg', INNER],
  ['large.jpg', { ...INNER, width: 3600, height: 2100 }],
])('the border of %s goes, to within a JPEG’s ripples', async (src, expected) => {
  expectNear(Object.values(await cropOf(src)), Object.values(expected), 6);
});

test('the picture has no border left, and one without a border is untouched', async () => {
  const { width, height, at } = await pictureOf(server.get('/img/-/framed.png?trim=true&format=png'));
  expect([width, height]).toEqual([400, 200]);
  expectNear([...at(0, 0), ...at(399, 199)], [0, 1, 128, 255, 255, 254, 128, 255]);
  const etagOf = async (query) =>
    (await server.get(`/img/-/plain.png?format=png&${query}`)).headers.get('etag');
  expect(await etagOf('trim=true')).toBe(await etagOf(''));
});

test('the focus stays on the same spot, whether it is stored or in the args', async () => {
  const centred = { x: 251, y: 33, width: 200, height: 200 };
  expect(await cropOf('marked.png', 'args=50x50')).toEqual(centred);
  expect(await cropOf('framed.png', `args=50x50g(${351 / 800},0.5)`)).toEqual(centred);
  expect((await server.json('/api/info?src=marked.png&args=tight')).crop).toEqual(centred);
  expect((await cropOf('framed.png', 'args=50x50g(1,1)')).x).toBe(301);
});

test('it narrows a rect, and refuses one that holds only border', async () => {
  expect(await cropOf('framed.png', 'rect=0,0,201,300')).toEqual({ ...INNER, width: 100 });
  expect(await refusal(server.get('/img/-/framed.png?trim=true&rect=0,0,50,50'))).toMatch(
    /^400 .*nothing but the border/,
  );
  expect(await refusal(server.get('/img/-/framed.png?trim=true&page=2'))).toMatch(/^400 .*has 1 page/);
});

test('a manual crop wins, and a new file is measured again', async () => {
  const { id } = await server.upload('edited.png', await framed().png().toBuffer(), {
    overrides: { tight: { x: 0, y: 0, width: 0.375, height: 1 } },
  });
  expect(await cropOf('edited.png', 'args=tight')).toEqual({ x: 0, y: 0, width: 300, height: 300 });
  const form = new FormData();
  form.set('file', new Blob([await framed(100, 100).png().toBuffer()]), 'new.png');
  await server.api('PUT', `/api/images/${id}/original`, form);
  expect(await cropOf('edited.png')).toEqual({ ...INNER, width: 100, height: 100 });
});

test('cropImage trims too', async () => {
  const { crop } = await cropImage(await framed().png().toBuffer(), '-', { effects: { trim: true } });
  expect(crop).toEqual(INNER);
});
