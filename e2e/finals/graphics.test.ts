import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { BROWSER, finalOf, stageOf, startRefining } from '../support/finals';
import { needsSamples, samplePath } from '../support/needs';
import { decode, photoLike } from '../support/pictures';

let server;
beforeAll(async () => void (server = await startRefining()));
afterAll(() => server.dispose());

async function first(route, headers) {
  const response = await server.get(route, headers);
  const bytes = Buffer.from(await response.arrayBuffer());
  return { bytes, kind: `${stageOf(response)} ${response.headers.get('content-type')}` };
}

const zigzag = (top) =>
  Array.from({ length: 100 }, (_, n) => `${n * 6},${top + ((n * n * 7) % 61)}`).join(' ');
const CHART = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300" shape-rendering="crispEdges">
  <rect width="600" height="300" fill="#fffefd"/>
  ${['#e31b23', '#1b23e3', '#0fa317'].map((colour, n) => `<polyline points="${zigzag(20 + n * 90)}" fill="none" stroke="${colour}"/>`).join('')}
</svg>`;

test.each([
  [BROWSER, 'image/webp'],
  [{ accept: '*/*' }, 'image/png'],
])('a chart is exact from the first answer on, for %j', async (headers, type) => {
  const chart = await sharp(Buffer.from(CHART)).removeAlpha().png().toBuffer();
  const name = `chart-${type.slice(6)}.png`;
  await server.upload(name, chart);
  for (let ask = 0; ask < 3; ask++) {
    const { bytes, kind } = await first(`/api/img?src=${name}`, headers);
    expect(kind).toBe(`final ${type}`);
    expect((await decode(bytes)).data.equals((await decode(chart)).data)).toBe(true);
    expect(bytes.length).toBeLessThan(chart.length);
  }
  expect((await first(`/api/img?src=${name}&format=jpeg`, headers)).kind).toBe('null image/jpeg');
});

test('a resized logo takes a palette where a PNG is all that the client has', async () => {
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300">
    <polyline points="${zigzag(100)}" fill="none" stroke="teal" stroke-width="2"/><circle cx="300" cy="130" r="60" fill="#c33"/></svg>`;
  await server.upload('logo.svg', Buffer.from(logo));
  const { bytes, kind } = await first('/img/450x-/logo.svg', { accept: '*/*' });
  expect([kind, (await sharp(bytes).metadata()).isPalette, (await decode(bytes)).at(0, 0)[3]]).toEqual([
    'final image/png',
    true,
    0,
  ]);
  expect(bytes.length).toBeLessThan((await server.bytes('/img/450x-/logo.svg?format=png')).length * 0.7);
});

test.each([
  '/img/240x80P/%s',
  '/img/120x200P/%s?background=red',
  '/img/240x80/%s?keepWhole=true',
  '/img/120x80/%s?rotate=20&border=4',
  '/img/120x80/%s?stretch=true&dpr=1.5',
  '/imgix/%s?w=240&h=80&fit=fillmax',
])('%s has the same picture in its draft and its final as in a PNG', async (pattern) => {
  const soft = () => photoLike(300, 200).blur(6);
  const files = {
    'soft.png': soft().png(),
    'clear.png': soft().ensureAlpha(0.8).png(),
    'soft.jpg': soft().jpeg(),
  };
  for (const [name, image] of Object.entries(files)) {
    await server.tryUpload(name, await image.toBuffer());
    const route = pattern.replace('%s', name);
    const onGrey = (bytes) => sharp(bytes).flatten({ background: 'grey' }).png().toBuffer().then(decode);
    const exact = await onGrey(await server.bytes(`${route}${route.includes('?') ? '&' : '?'}format=png`));
    for (const response of [await server.get(route, BROWSER), await finalOf(server, route)]) {
      const { width, height, data } = await onGrey(Buffer.from(await response.arrayBuffer()));
      expect([width, height]).toEqual([exact.width, exact.height]);
      expect(
        data.reduce((sum, value, at) => sum + Math.abs(value - exact.data[at]), 0) / data.length,
      ).toBeLessThan(4);
    }
  }
});

test('a photo that was saved as a PNG is still a photo', async () => {
  await server.upload('photo.png', await photoLike(400, 300).png().toBuffer());
  expect((await first('/img/300x200/photo.png', BROWSER)).kind).toBe('draft image/webp');
  const cutOut = await first('/img/300x300/photo.png?radius=150', { accept: '*/*' });
  expect([cutOut.kind, (await sharp(cutOut.bytes).metadata()).isPalette]).toEqual(['final image/png', false]);
});

test('a chart and a palette that other programs wrote grow no larger', needsSamples, async () => {
  const files = ['chart.png', 'palette.png'].map((name) => readFileSync(samplePath('misread', name)));
  for (const [index, bytes] of files.entries()) await server.upload(`sample-${index}.png`, bytes);
  for (const headers of [BROWSER, { accept: '*/*' }]) {
    const { bytes } = await first('/api/img?src=sample-0.png', headers);
    expect((await decode(bytes)).data.equals((await decode(files[0])).data)).toBe(true);
    expect(bytes.length).toBeLessThanOrEqual(files[0].length);
  }
  expect((await first('/img/540x-/sample-1.png', { accept: '*/*' })).bytes.length).toBeLessThan(38_000);
});
