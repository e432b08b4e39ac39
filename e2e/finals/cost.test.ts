import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { filesUnder } from '../support/files';
import { BROWSER, finalOf, stageOf, startRefining } from '../support/finals';
import { metric } from '../support/metrics';
import { photoLike } from '../support/pictures';

const photo = await photoLike(900, 600).jpeg({ quality: 95 }).toBuffer();

async function start(env = {}, folder = undefined) {
  const server = await startRefining({ env, folder });
  onTestFinished(() => server.dispose());
  return server;
}

/** A final that is wanted is one or the other from the moment of the answer. */
const finalsWanted = async (server) =>
  (await metric(server, 'finals_waiting')) + (await metric(server, 'finals_total'));

test('neither a HEAD nor a first GET asks for a final, and nor does an edit after them', async () => {
  const server = await start();
  const { id } = await server.upload('a.jpg', photo);
  const head = (headers = {}) =>
    fetch(`${server.url}/img/300x200/a.jpg`, { method: 'HEAD', headers: { ...BROWSER, ...headers } });
  const etag = (await head()).headers.get('etag');
  expect([(await head()).headers.get('x-cache'), (await head({ 'if-none-match': etag })).status]).toEqual([
    'HIT',
    304,
  ]);
  expect(stageOf(await server.get('/img/310x200/a.jpg', BROWSER))).toBe('draft');
  expect(await finalsWanted(server)).toBe(0);

  const cached = () =>
    filesUnder(server.dataDir, 'cache').filter((file) => !file.includes('renditions/tmp/')).length;
  await expect.poll(cached).toBe(2);
  await server.patch(id, { focus: { x: 0.9, y: 0.9 }, area: { x: 0.8, y: 0.8, width: 0.2, height: 0.2 } });
  await expect.poll(cached).toBeGreaterThan(2);
  await expect.poll(() => metric(server, 'idle_waiting{kind="warm"}')).toBe(0);
  expect(await finalsWanted(server)).toBe(0);

  await server.bytes('/img/310x200/a.jpg', BROWSER);
  expect(await finalsWanted(server)).toBeGreaterThan(0);
});

test('finals wait once idle work has had its share of the CPU, and visitors do not', async () => {
  const server = await start({ CROPUP_IDLE_CPU_PERCENT: '0.01', CROPUP_WARM: 'off' });
  await server.upload('a.jpg', photo);
  await expect.poll(() => metric(server, 'idle_waiting{kind="clean"}')).toBe(0);
  const askTwice = async (width) => {
    for (let ask = 0; ask < 2; ask++)
      expect((await server.get(`/img/${width}x100/a.jpg`, BROWSER)).status).toBe(200);
  };
  for (const width of [100, 110, 120]) await askTwice(width);

  // A server with the usual share shows how long the three take.
  const usual = await start({ CROPUP_WARM: 'off' });
  await usual.upload('a.jpg', photo);
  for (const width of [100, 110, 120]) await finalOf(usual, `/img/${width}x100/a.jpg`);
  expect(await metric(server, 'finals_waiting')).toBeGreaterThanOrEqual(2);
});

test('a final replaces its draft on disk, and outlasts a flood of other sizes and a restart', async () => {
  const env = { CROPUP_CACHE_DISK_MB: '0.25', CROPUP_WARM: 'off' };
  const before = await start(env);
  await before.upload('a.jpg', photo);
  const [auto, inUse] = ['/img/200x150/a.jpg', '/img/120x90/a.jpg?format=jpeg'];
  await finalOf(before, auto);
  const types = () =>
    filesUnder(before.dataDir, 'cache').map((file) => /image\/\w+/.exec(readFileSync(file, 'latin1'))?.[0]);
  await expect.poll(() => metric(before, 'finals_waiting')).toBe(0);
  expect(types()).toEqual(['image/avif']);

  for (let ask = 0; ask < 2; ask++) await before.bytes(inUse);
  for (let width = 130; width < 200; width++) {
    await before.bytes(`/img/${width}x90/a.jpg?format=jpeg`);
    if (width % 5 === 0) await before.bytes(`/img/${width}x200/a.jpg?format=png`);
  }
  await before.stop();
  const after = await start(env, before.folder);
  const cacheOf = async (route) => (await after.get(route, BROWSER)).headers.get('x-cache');
  expect(stageOf(await after.get(auto, BROWSER))).toBe('final');
  expect([await cacheOf(inUse), await cacheOf('/img/130x90/a.jpg?format=jpeg')]).toEqual(['HIT', 'MISS']);
});
