import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { S3Storage } from '../../lib/store/files/S3Storage';
import { solidPicture } from '../support/pictures';
import { AWS_TEST_ENV, startS3 } from '../support/s3';
import { startServer } from '../support/server';

beforeAll(() => Object.entries(AWS_TEST_ENV).forEach(([name, value]) => vi.stubEnv(name, value)));
afterAll(() => vi.unstubAllEnvs());

function storageAt(endpoint, url, silenceMs = undefined) {
  const storage = new S3Storage({ url, endpoint, silenceMs });
  onTestFinished(() => storage.close());
  return storage;
}

/** A store that gives these answers in turn, and then the last one again. */
async function scripted(...answers) {
  const server = createServer((_request, response) =>
    (answers.length > 1 ? answers.shift() : answers[0])(response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return storageAt(`http://127.0.0.1:${server.address().port}`, 's3://pictures', 1500);
}

const error = (status, code) => (response) =>
  response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
const half = (response) => response.writeHead(200, { 'content-length': 5 }).write('wh');

test('lists past the first thousand keys, and tells a missing key from a missing bucket', async () => {
  const s3 = await startS3();
  onTestFinished(() => s3.dispose());
  const storage = storageAt(s3.env.CROPUP_S3_ENDPOINT, 's3://pictures/site/');
  const keys = Array.from({ length: 1005 }, (_, n) => `levels/${String(n).padStart(4, '0')}`);
  for (let at = 0; at < keys.length; at += 15)
    await Promise.all(keys.slice(at, at + 15).map((key) => storage.write(key, Buffer.from(key))));
  await storage.remove(keys.pop());

  const listed = [];
  for await (const { key } of storage.list('levels/')) listed.push(key);
  expect(listed).toEqual(keys);
  expect([String(await storage.read('levels/0007')), await storage.read('levels/1004')]).toEqual([
    'levels/0007',
    undefined,
  ]);
  await expect(storageAt(s3.env.CROPUP_S3_ENDPOINT, 's3://absent').read('a')).rejects.toMatchObject({
    code: 'unavailable',
  });
});

test.each([
  ['an order to slow down', error(503, 'SlowDown')],
  ['silence', () => {}],
  ['a body that stalls', half],
  ['a body that breaks off', (response) => (half(response), response.socket.end())],
])('tries again after %s', async (_what, fault) => {
  const storage = await scripted(fault, (response) => response.end('whole'));
  expect(String(await storage.read('a'))).toBe('whole');
});

test.each([error(403, 'AccessDenied'), error(500, 'InternalError')])(
  'a lasting fault is never taken for a missing key (%#)',
  async (fault) => {
    await expect((await scripted(fault)).read('a')).rejects.toMatchObject({ code: 'unavailable' });
  },
);

test('a reader may pause for longer than the store may be silent, and even until the store hangs up', async () => {
  const bytes = randomBytes(30e6);
  const ranges = [];
  const answer = (response) => {
    const from = Number(/\d+/.exec(response.req.headers.range)?.[0] ?? 0);
    ranges.push(from);
    const range = from > 0 && { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` };
    response
      .writeHead(range ? 206 : 200, { 'content-length': bytes.length - from, ...range })
      .end(bytes.subarray(from));
  };
  const hangUp = (response) => (answer(response), setTimeout(() => response.req.socket.destroy(), 500));
  const storage = await scripted(answer, hangUp, answer);
  for (const requests of [1, 3]) {
    const chunks = [];
    for await (const chunk of await storage.stream('a')) if (chunks.push(chunk) === 1) await sleep(2500);
    expect([Buffer.concat(chunks).equals(bytes), ranges.length]).toEqual([true, requests]);
  }
  expect(ranges.at(-1)).toBeGreaterThan(0);
});

test('a large upload does not wait for 100 Continue', async () => {
  const server = createServer((request, response) => request.resume().on('end', () => response.end())).on(
    'checkContinue',
    () => {},
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const storage = storageAt(`http://127.0.0.1:${server.address().port}`, 's3://pictures', 1500);
  await expect(storage.write('a', Buffer.alloc(3e6))).resolves.toBeUndefined();
});

test('a store that can only be read is not ready', async () => {
  const storage = await scripted((response) =>
    response.req.method === 'PUT' ? error(403, 'AccessDenied')(response) : response.end(),
  );
  await expect(storage.check()).rejects.toMatchObject({ code: 'unavailable' });
});

test('a download that breaks off for good is logged, and one that its reader leaves is not', async () => {
  let isBroken = false;
  const bytes = Buffer.concat([await solidPicture(8, 8).png().toBuffer(), Buffer.alloc(30e6)]);
  const store = createServer((request, response) => {
    if (request.method !== 'GET') request.resume().on('end', () => response.end());
    else if (!isBroken) response.end(bytes);
    else if (request.headers.range) error(403, 'AccessDenied')(response);
    else {
      half(response);
      response.socket.end();
    }
  });
  await once(store.listen(0, '127.0.0.1'), 'listening');
  const server = await startServer({
    env: {
      ...AWS_TEST_ENV,
      CROPUP_STORAGE_URL: 's3://pictures',
      CROPUP_S3_ENDPOINT: `http://127.0.0.1:${store.address().port}`,
    },
  });
  onTestFinished(() => server.dispose().then(() => void store.close().closeAllConnections()));
  const route = `/api/images/${(await server.upload('a.png', bytes)).id}/original`;

  await (await server.api('GET', route)).body.cancel();
  await server.api('HEAD', route);
  isBroken = true;
  await expect(server.api('GET', route).then((response) => response.arrayBuffer())).rejects.toThrow();
  await expect.poll(() => server.output().match(/download of an original broke off/g)).toHaveLength(1);
});
