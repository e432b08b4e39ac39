import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { filesUnder } from '../support/files';
import { BROWSER, finalOf, stageOf, startRefining } from '../support/finals';
import { metric } from '../support/metrics';
import { photoLike } from '../support/pictures';

const photo = await photoLike(900, 600).jpeg({ quality: 95 }).toBuffer();

async function start(options = {}) {
  const server = await startRefining({ ...options, env: { CROPUP_WARM: 'off' } });
  onTestFinished(() => server.dispose());
  return server;
}

test('a final outlasts a restart, a draft gets one after it, and a damaged one is made again', async () => {
  const before = await start();
  await before.upload('a.jpg', photo);
  const routes = ['/img/200x150/a.jpg', '/img/150x200/a.jpg', '/img/150x150/a.jpg'];
  const isAvif = (file) => readFileSync(file).includes('image/avif');
  await finalOf(before, routes[0]);
  const [damaged] = filesUnder(before.dataDir, 'cache').filter(isAvif);
  const kept = await finalOf(before, routes[1]);
  const draft = await before.get(routes[2], BROWSER);
  expect(await before.stop()).toBe(0);
  writeFileSync(damaged, 'cut off');

  const after = await start({ folder: before.folder });
  expect((await after.get(routes[1], BROWSER)).headers.get('etag')).toBe(kept.headers.get('etag'));
  // A CDN that holds the draft only ever revalidates it.
  const revalidating = { ...BROWSER, 'if-none-match': draft.headers.get('etag') };
  expect((await finalOf(after, routes[2], revalidating)).status).toBe(200);
  expect(stageOf(await after.get(routes[0], BROWSER))).toBe('draft');
  expect((await finalOf(after, routes[0])).headers.get('content-type')).toBe('image/avif');
});

test('once one worker has sent the final, none sends the draft', async () => {
  const server = await start({ args: ['--workers', '2'] });
  await server.upload('a.jpg', photo);
  // On a connection of its own, so that requests spread over the workers.
  const ask = () =>
    new Promise((resolve) =>
      get(`${server.url}/img/200x150/a.jpg`, { agent: false, headers: BROWSER }, (response) =>
        resolve(response.resume().headers['x-rendition']),
      ),
    );
  await expect.poll(ask, { timeout: 100_000 }).toBe('final');
  expect([...new Set(await Promise.all(Array.from({ length: 10 }, ask)))]).toEqual(['final']);
});

test('a picture that is erased while its finals wait leaves none behind', async () => {
  const server = await start();
  const { id } = await server.upload('a.jpg', photo);
  for (const width of [800, 900, 800, 900]) await server.bytes(`/img/${width}x600/a.jpg`, BROWSER);
  await expect.poll(() => metric(server, 'claimed_memory_bytes'), { interval: 10 }).toBeGreaterThan(0);
  await server.api('DELETE', `/api/images/${id}`);
  expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
  await expect.poll(() => metric(server, 'finals_waiting'), { timeout: 100_000 }).toBe(0);
  expect(filesUnder(server.dataDir, 'cache')).toEqual([]);
});
