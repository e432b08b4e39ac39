import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { S3Storage } from '../../lib/store/files/S3Storage';
import { AWS_TEST_ENV, startS3 } from '../support/s3';

beforeAll(() => Object.entries(AWS_TEST_ENV).forEach(([name, value]) => vi.stubEnv(name, value)));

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
