import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ssimulacra2 } from '../../bench/speed/scores';
import { BROWSER, finalOf, stageOf, startRefining } from '../support/finals';
import { metric } from '../support/metrics';
import { decode, photoLike } from '../support/pictures';

const photo = await photoLike(900, 600).jpeg({ quality: 95 }).toBuffer();
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const typeOf = (response) => response.headers.get('content-type');

let server, record;
beforeAll(async () => {
  server = await startRefining({
    config: { aliases: [{ alias: 'fine', width: 200, height: 120, quality: 90 }] },
  });
  record = await server.upload('a.jpg', photo);
});
afterAll(() => server.dispose());

async function serverWith(env) {
  const own = await startRefining({ env });
  onTestFinished(() => own.dispose());
  await own.upload('a.jpg', photo);
  return own;
}

test('a short-lived draft is followed by a smaller final of high quality', async () => {
  const route = `/img/300x200/a.jpg?v=${record.revision}`;
  const draft = await server.get(route, BROWSER);
  expect(Object.fromEntries(draft.headers)).toMatchObject({
    ...{ 'x-rendition': 'draft', 'content-type': 'image/webp', vary: 'Accept' },
    'cache-control': 'public, max-age=10',
  });
  const final = await finalOf(server, route);
  expect(Object.fromEntries(final.headers)).toMatchObject({
    ...{ 'x-rendition': 'final', 'content-type': 'image/avif', vary: 'Accept' },
    'cache-control': 'public, max-age=31536000, immutable',
    'content-disposition': expect.stringContaining('a.avif'),
  });
  const [first, second] = [await bytesOf(draft), await bytesOf(final)];
  const reference = await sharp(photo).resize(300, 200).png().toBuffer();
  expect(second.length).toBeLessThan(first.length * 0.8);
  expect(await ssimulacra2(reference, second)).toBeGreaterThan(72);

  for (const [condition, header] of [
    ['if-none-match', 'etag'],
    ['if-modified-since', 'last-modified'],
  ]) {
    const revalidate = (answer) => server.get(route, { ...BROWSER, [condition]: answer.headers.get(header) });
    const [ofDraft, ofFinal] = [await revalidate(draft), await revalidate(final)];
    expect([ofDraft.status, stageOf(ofDraft), ofFinal.status, stageOf(ofFinal)]).toEqual([
      200,
      'final',
      304,
      'final',
    ]);
  }
});

test('each client gets a final that it accepts', async () => {
  const route = '/img/240x160/a.jpg';
  const finals = [];
  for (const accept of ['image/avif,image/webp', 'image/webp', '*/*'])
    finals.push(await finalOf(server, route, { accept }));
  expect(finals.map(typeOf)).toEqual(['image/avif', expect.stringMatching(/webp|jpeg/), 'image/jpeg']);
  expect(new Set(finals.map(({ headers }) => headers.get('etag'))).size).toBe(3);
  expect(await sharp(await bytesOf(finals[2])).metadata()).toMatchObject({ isProgressive: true, width: 240 });
});

test('a final keeps clear parts clear, solid ones solid, and its effects', async () => {
  const route = '/img/200x200/a.jpg?radius=100&greyscale=true';
  const { at } = await decode(await bytesOf(await finalOf(server, route)));
  const [red, green, blue, alpha] = at(100, 100);
  expect(Math.max(at(0, 0)[3], 255 - alpha)).toBeLessThan(3);
  expect(Math.max(red, green, blue) - Math.min(red, green, blue)).toBeLessThan(3);
  expect(typeOf(await finalOf(server, route, { accept: '*/*' }))).toBe('image/png');
});

test('a large final is whole', { tags: 'release' }, async () => {
  const { width, height } = await sharp(
    await bytesOf(await finalOf(server, '/img/900x600/a.jpg', { accept: '*/*' })),
  ).metadata();
  expect([width, height]).toEqual([900, 600]);
});

test.each([
  '/img/200x120/a.jpg?format=webp',
  '/img/200x120/a.jpg?quality=80',
  '/img/200x120/a.jpg?dpi=300',
  '/img/fine/a.jpg',
])('%s has no draft', async (route) => {
  const response = await server.get(route, BROWSER);
  expect([stageOf(response), typeOf(response), response.headers.get('cache-control')]).toEqual([
    null,
    'image/webp',
    'public, max-age=60',
  ]);
});

test('where nothing can be gained, the first answer is final', async () => {
  const frames = await Promise.all([1, 2].map((seed) => photoLike(120, 90, seed).png().toBuffer()));
  await server.upload(
    'moving.gif',
    await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
  );
  for (const route of ['/img/40x40/a.jpg', '/img/100x80/moving.gif'])
    expect(stageOf(await server.get(route, BROWSER))).toBe('final');
});

test('the final of another system’s URL keeps its framing and its headers', async () => {
  const route = '/imgix/a.jpg?w=0.2&h=100&fit=crop&crop=left&auto=format&sat=10';
  await finalOf(server, route);
  const final = await server.get(route, BROWSER);
  expect([stageOf(final), final.headers.get('x-cropup-ignored')]).toEqual(['final', 'sat']);
  expect(await decode(await bytesOf(final))).toMatchObject({ width: 180, height: 100 });
});

test('a private picture’s final is no more public than its draft', async () => {
  await server.upload('private.jpg', photo, { private: true });
  const editor = { get: (route, headers) => server.api('GET', route, undefined, headers) };
  const final = await finalOf(editor, '/img/120x90/private.jpg');
  expect([stageOf(final), final.headers.get('cache-control')]).toEqual(['final', 'private, no-cache']);
  const guess = await server.get('/img/120x90/private.jpg', {
    ...BROWSER,
    'if-none-match': final.headers.get('etag'),
  });
  expect(guess.status).toBe(404);
});

test('after an edit, what was in use is ready before anyone asks', async () => {
  const own = await serverWith({});
  await finalOf(own, '/img/150x150/a.jpg');
  await own.bytes('/img/90x150/a.jpg?format=png');
  await own.patch((await own.json('/api/info?src=a.jpg')).id, { focus: { x: 0.9, y: 0.5 } });
  await expect.poll(() => metric(own, 'finals_total'), { timeout: 100_000 }).toBe(2);
  const [auto, png] = [
    await own.get('/img/150x150/a.jpg', BROWSER),
    await own.get('/img/90x150/a.jpg?format=png'),
  ];
  expect([stageOf(auto), auto.headers.get('x-cache'), png.headers.get('x-cache')]).toEqual([
    'final',
    'HIT',
    'HIT',
  ]);
});

test('CROPUP_FORMATS limits the formats, and CROPUP_QUALITY sets the look', async () => {
  const lengths = [];
  for (const CROPUP_QUALITY of ['50', '90']) {
    const final = await finalOf(
      await serverWith({ CROPUP_FORMATS: 'webp', CROPUP_QUALITY }),
      '/img/240x160/a.jpg',
    );
    expect(typeOf(final)).toBe('image/webp');
    lengths.push((await bytesOf(final)).length);
  }
  expect(lengths[1]).toBeGreaterThan(lengths[0] * 1.5);
});

test.each([
  [{ CROPUP_REFINE: 'off' }, null],
  [{ CROPUP_CACHE_DISK_MB: '0', CROPUP_CACHE_MEMORY_MB: '0' }, null],
  [{ CROPUP_MEMORY_MB: '300' }, 'final'],
])('with %j the first answer lasts', async (env, stage) => {
  const own = await serverWith(env);
  const first = await own.get('/img/300x200/a.jpg', BROWSER);
  expect([stageOf(first), first.headers.get('cache-control')]).toEqual([stage, 'public, max-age=60']);
  expect(await bytesOf(first)).toEqual(await own.bytes('/img/300x200/a.jpg?format=webp&quality=80'));
});
