import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../component/support/listen';
import { jpeg } from '../moving/support';
import { filesUnder } from '../support/files';
import { KINDS, serve, urlOf } from './support';

/** A bucket with some pictures, behind a proxy that notes which objects are fetched. */
async function watchedBucket() {
  const source = await KINDS.bucket();
  await source.put({ 'a.jpg': await jpeg(900), 'b.jpg': await jpeg(910), 'c.jpg': await jpeg(920) });
  const fetched = [];
  const proxy = await listen((incoming, response) => {
    const { method, headers, url } = incoming;
    if (method === 'GET' && /\.jpg(\?|$)/.test(url)) fetched.push(/\w+\.jpg/.exec(url)[0]);
    const pass = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    incoming.pipe(request(source.env.CROPUP_S3_ENDPOINT + url, { method, headers }, pass));
  });
  onTestFinished(proxy.close);
  return { source, fetched, env: { ...source.env, CROPUP_S3_ENDPOINT: proxy.url } };
}

test('a bucket’s original is downloaded once for its scan, its suggestion and its first crop, and erased with it', async () => {
  const { source, fetched, env } = await watchedBucket();
  // A restart in between, so that nothing is still in memory.
  const first = await serve({ env });
  await first.settled();
  await first.stop();
  const server = await serve({ folder: first.folder, env: { ...env, CROPUP_SUGGEST: 'metadata' } });
  await expect.poll(server.status).toMatchObject({ pictures: 3, awaitingSuggestion: 0 });
  for (const name of ['a', 'b']) await server.bytes(urlOf(`site/${name}.jpg`, '300x100'));
  expect(fetched).toEqual(['a.jpg', 'b.jpg', 'c.jpg']);

  const { id } = await server.recordOf('site/c.jpg');
  await server.api('DELETE', `/api/images/${id}`);
  await source.remove('c.jpg');
  expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
  expect(filesUnder(server.dataDir, 'cache', 'storage')).toHaveLength(2);
});

test('a scan that outgrows the cache makes its suggestions as it goes', async () => {
  const { fetched, env } = await watchedBucket();
  const server = await serve({ env: { ...env, CROPUP_SUGGEST: 'metadata', CROPUP_LOCAL_COPY_MB: '0' } });
  let status;
  await expect
    .poll(async () => (status = await server.status()).scan.finishedAt, { interval: 5 })
    .not.toBeNull();
  expect([status.awaitingSuggestion, fetched]).toEqual([0, ['a.jpg', 'b.jpg', 'c.jpg']]);
});
