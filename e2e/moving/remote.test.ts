import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { failure } from '../support/client';
import { needsLinux } from '../support/needs';
import { decode } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { jpeg } from './support';

/** A loopback origin that answers what each test sets up, and notes what it was asked. */
async function startOrigin(address = '127.0.0.1') {
  const [routes, asked] = [new Map(), []];
  const http = createServer((request, response) => {
    asked.push({ url: request.url, headers: request.headers });
    (routes.get(request.url) ?? (() => response.writeHead(404).end()))(response, request);
  });
  await once(http.listen(0, address), 'listening');
  const host = `${address}:${http.address().port}`;
  return {
    host,
    /** Gives the URL. */
    on(route, answer) {
      routes.set(route, answer);
      return `http://${host}${route}`;
    },
    asked: (route) => asked.filter(({ url }) => url === route),
    close: () => http.close().closeAllConnections(),
  };
}

const sends =
  (bytes, headers = {}) =>
  (response) =>
    response.writeHead(200, headers).end(bytes);
const redirects = (location) => (response) => response.writeHead(302, { location }).end();
const urlOf = (src, args = '-') => `/api/img?${new URLSearchParams({ src, args })}`;
const widthAt = async (src) => (await decode(await server.bytes(urlOf(src)))).width;

let origin, unlisted, server, photo, env;
beforeAll(async () => {
  [origin, unlisted, photo] = await Promise.all([startOrigin(), startOrigin(), jpeg()]);
  env = {
    CROPUP_REMOTE_HOSTS: origin.host,
    CROPUP_REMOTE_PRIVATE_RANGES: '127.0.0.1',
    CROPUP_REMOTE_MAX_MB: '0.1',
    CROPUP_REMOTE_TIMEOUT_SECONDS: '100',
    CROPUP_WARM: 'off',
  };
  server = await startServer({ env });
});
afterAll(async () => {
  for (const each of [origin, unlisted]) each.close();
  await server.dispose();
});

async function withServer(moreEnv, use) {
  const other = await startServer({ env: { ...env, ...moreEnv } });
  await use(other).finally(() => other.dispose());
}

test('a picture is fetched once however many ask, and becomes one that editors can set a focus on', async () => {
  const src = origin.on('/once.jpg?a=1', sends(photo, { 'cache-control': 'max-age=3600' }));
  const answers = await Promise.all(
    Array.from({ length: 12 }, (_, index) => server.get(urlOf(src, `${20 + index}x20`))),
  );
  expect(answers.map(({ status }) => status)).toEqual(Array(12).fill(200));

  const info = () => server.json(`/api/info?${new URLSearchParams({ src, args: '200x200' })}`);
  const { id, path } = await info();
  expect(path).toMatch(/^remote\/127.0.0.1:\d+\/once-\w+\.jpg$/);
  await server.patch(id, { focus: { x: 1, y: 0.5 } });
  expect((await info()).crop.x).toBe(200);

  await server.patch(id, { private: true });
  expect(await failure(server.get(urlOf(src, '20x20')))).toEqual([404, 'not_found']);
  await server.api('DELETE', `/api/images/${id}`);
  expect(await failure(server.api('GET', urlOf(src)))).toEqual([404, 'not_found']);
  expect(origin.asked('/once.jpg?a=1')).toHaveLength(1);
});

test('it is revalidated as the origin says, keeps its edits, and is served while the origin is down', async () => {
  const headers = { 'cache-control': 'no-cache', etag: '"one"' };
  const src = origin.on('/changing.jpg', (response, request) =>
    request.headers['if-none-match'] === '"one"'
      ? response.writeHead(304, headers).end()
      : sends(photo, headers)(response),
  );
  const info = () => server.json(`/api/info?src=${src}`);
  await server.patch((await info()).id, { focus: { x: 0.1, y: 0.2 } });
  expect(await widthAt(src)).toBe(400);
  await expect.poll(() => origin.asked('/changing.jpg')[1]?.headers['if-none-match']).toBe('"one"');

  origin.on('/changing.jpg', sends(await jpeg(300), { ...headers, etag: '"two"' }));
  await expect.poll(() => widthAt(src)).toBe(300);
  const { id, focus } = await info();
  expect(focus).toEqual({ x: 0.1, y: 0.2 });

  await server.api('PUT', `/api/images/${id}/original`, await jpeg(250));
  expect([await widthAt(src), await widthAt(src)]).toEqual([250, 250]);

  origin.on('/changing.jpg', (response) => response.destroy());
  expect([await widthAt(src), await widthAt(src)]).toEqual([250, 250]);
});

test('an origin that hangs does not hold up a picture that is here already', async () => {
  const src = origin.on('/hangs-later.jpg', sends(photo, { 'cache-control': 'max-age=0' }));
  await widthAt(src);
  let held;
  origin.on('/hangs-later.jpg', (response) => (held = response));
  expect(await widthAt(src)).toBe(400);
  await expect.poll(() => held?.closed).toBe(false);
});

test('redirects are followed within the list and the limit', async () => {
  origin.on('/end.jpg', sends(photo));
  expect(await widthAt(origin.on('/start', redirects('end.jpg')))).toBe(400);
  expect(await failure(server.get(urlOf(origin.on('/loop', redirects('/loop')))))).toEqual([
    503,
    'remote_unavailable',
  ]);
  expect(origin.asked('/loop')).toHaveLength(4);

  const elsewhere = unlisted.on('/a.jpg', sends(photo));
  for (const src of [elsewhere, origin.on('/away', redirects(elsewhere))]) {
    expect(await failure(server.get(urlOf(src)))).toEqual([403, 'remote_not_allowed']);
  }
  expect(unlisted.asked('/a.jpg')).toEqual([]);
});

test.each([
  [
    '/declared-large',
    (response) => response.writeHead(200, { 'content-length': 1e9 }).write('x'),
    413,
    'remote_too_large',
  ],
  ['/endless', (response) => response.write(Buffer.alloc(200_000)), 413, 'remote_too_large'],
  ['/page', sends('<!doctype html><p>Sign in'), 415, 'unsupported_format'],
  ['/missing', (response) => response.writeHead(404).end(), 404, 'not_found'],
  ['/broken', (response) => response.writeHead(500).end(), 503, 'remote_unavailable'],
  [
    '/cut',
    (response) => response.writeHead(200, { 'content-length': 9000 }).write('x', () => response.destroy()),
    503,
    'remote_unavailable',
  ],
])('%s is an error, and adds nothing', async (route, answer, ...expected) => {
  expect(await failure(server.get(urlOf(origin.on(route, answer))))).toEqual(expected);
  expect((await server.json(`/api/images?q=${route}`)).items).toEqual([]);
});

test('a fallback stands in for a picture that the origin lacks, and bad args fetch nothing', async () => {
  await server.upload('none.jpg', photo);
  expect((await server.get(`${urlOf(`http://${origin.host}/gone.jpg`)}&fallback=none.jpg`)).status).toBe(200);
  expect((await server.get(urlOf(origin.on('/unasked.jpg', sends(photo)), 'hero'))).status).toBe(400);
  expect(origin.asked('/unasked.jpg')).toEqual([]);
});

test('an export carries the URL, so that the edits still apply to it', async () => {
  const src = origin.on('/exported.jpg', sends(photo));
  const { id } = await server.json(`/api/info?src=${src}`);
  await server.patch(id, { path: 'renamed.jpg', alt: 'Kept' });
  await runCropUp(['export', 'out'], server);
  await withServer({}, async (other) => {
    await runCropUp(['import', `${server.folder}/out`], other);
    expect(await other.json(`/api/info?src=${src}`)).toMatchObject({ id, alt: 'Kept' });
  });
});

describe('under other settings', () => {
  const expectRefusal = async (other, src, ...expected) => {
    expect(await failure(other.get(urlOf(src)))).toEqual(expected);
    expect(origin.asked(new URL(src).pathname)).toEqual([]);
  };

  test('no host is allowed by default', () =>
    withServer({ CROPUP_REMOTE_HOSTS: '' }, (other) =>
      expectRefusal(other, origin.on('/default.jpg', sends(photo)), 403, 'remote_not_allowed'),
    ));

  test('a listed host is refused if its address is local, written out or looked up', () => {
    const named = origin.host.replace('127.0.0.1', 'localhost');
    return withServer(
      { CROPUP_REMOTE_HOSTS: `${origin.host},${named}`, CROPUP_REMOTE_PRIVATE_RANGES: '' },
      async (other) => {
        const src = origin.on('/local.jpg', sends(photo));
        await expectRefusal(other, src, 403, 'remote_not_allowed');
        await expectRefusal(other, src.replace(origin.host, named), 403, 'remote_not_allowed');
      },
    );
  });

  test('the address is checked again after a redirect', needsLinux, async () => {
    // Only Linux has a second loopback address by default.
    const second = await startOrigin('127.0.0.2');
    await withServer({ CROPUP_REMOTE_HOSTS: `${origin.host},${second.host}` }, async (other) => {
      const src = origin.on('/inward', redirects(second.on('/a.jpg', sends(photo))));
      expect((await (await other.get(urlOf(src))).json()).error.message).toMatch(/private or local address/);
      expect(second.asked('/a.jpg')).toEqual([]);
    }).finally(second.close);
  });

  test('a request that the access rules refuse never reaches the origin', () =>
    withServer({ CROPUP_REQUIRE_SIGNED: 'on' }, (other) =>
      expectRefusal(other, origin.on('/unsigned.jpg', sends(photo)), 403, 'signature_required'),
    ));

  test('fetches count against the render limit, and have a time limit', () =>
    withServer({ CROPUP_RENDERS_PER_MINUTE: '1', CROPUP_REMOTE_TIMEOUT_SECONDS: '0.2' }, async (other) => {
      const slow = await other.get(urlOf(origin.on('/slow', (response) => response.write('x'))));
      expect((await slow.json()).error.message).toMatch(/did not send it within 0.2 s/);
      await expectRefusal(other, origin.on('/limited.jpg', sends(photo)), 429, 'rate_limited');
    }));
});
