import { get } from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { signPicture, signUrl } from '../../lib/access/signing';
import { cropUpUrl } from '../../lib/crop';
import { addAndSignIn } from '../support/accounts';
import { failure } from '../support/client';
import { decode, solidPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const [key, olderKey] = ['the-newest-signing-key', 'an-older-signing-key'];
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000);

function useServerWithPicture(env) {
  const server = useServer({
    env: { CROPUP_SIGNING_KEYS: `${key},${olderKey}`, CROPUP_WARM: 'off', ...env },
  });
  beforeAll(async () => {
    server.record = await server.upload('a.png', await solidPicture(800, 600, 'red').png().toBuffer());
    await server.upload('b.png', await solidPicture(800, 600, 'blue').png().toBuffer());
  });
  server.status = async (route, headers = {}) => (await server.get(route, headers)).status;
  return server;
}

describe('a private picture', () => {
  const server = useServerWithPicture({});
  const routes = () => [
    '/img/thumb/a.png',
    '/api/img?src=a.png',
    `/api/img?id=${server.record.id}`,
    '/api/info?src=a.png',
  ];

  test('is missing to others on every route, even where it was cached', async () => {
    const etags = await Promise.all(
      routes().map(async (route) => (await server.get(route)).headers.get('etag') ?? '*'),
    );
    await server.patch(server.record.id, { private: true });
    for (const [index, route] of routes().entries()) {
      expect((await server.api('GET', route)).status).toBe(200);
      expect([
        await server.status(route),
        await server.status(route, { 'if-none-match': etags[index] }),
      ]).toEqual([404, 404]);
    }
    const answer = async (name) => (await (await server.get(`/img/hero/${name}`)).text()).replace(name, '');
    expect(await answer('a.png')).toBe(await answer('x.png'));
  });

  test('opens to a session, a token or a signature that expires, and is never publicly cacheable', async () => {
    const { cookie } = await addAndSignIn(server, 'editor@example.com');
    const url = `/img/thumb/a.png?v=${server.record.revision}`;
    const signed = await (await server.api('POST', '/api/sign', { url, expiresIn: 60 })).json();
    const grant = signPicture('A.png', { key, expiresAt: inSeconds(60) });
    for (const pending of [
      server.get(url, { cookie }),
      server.api('GET', url),
      server.get(signed.url),
      server.get(`${url}&grant=${grant}`),
    ]) {
      const { status, headers } = await pending;
      expect([status, headers.get('cache-control')]).toEqual([200, 'private, no-cache']);
    }
  });

  test('a signed URL that has been answered shuts when it expires, and opens nothing else', async () => {
    const url = '/img/90x90/a.png';
    const signed = signUrl(url, { key, expiresAt: inSeconds(4) });
    for (let ask = 0; ask < 2; ask++)
      expect([await server.status(signed), await server.status(url)]).toEqual([200, 404]);
    await expect.poll(() => server.status(signed)).toBe(404);
  });

  test('stays shut to a signature that has expired, never does, or is for something else', async () => {
    const url = '/img/thumb/a.png';
    const expiresAt = inSeconds(60);
    for (const refused of [
      signUrl(url, { key, expiresAt: inSeconds(-1) }),
      signUrl(url, { key }),
      signUrl(url, { key: 'not-one-of-the-keys', expiresAt }),
      signUrl(url, { key, expiresAt }).replace('thumb', 'banner'),
      signUrl(url, { key, expiresAt }).replace('expires=', 'expires=1'),
      `${url}?grant=${signPicture('b.png', { key, expiresAt })}`,
      `/api/img?id=${server.record.id}&src=&grant=${signPicture('', { key, expiresAt })}`,
      signUrl('/api/info?src=a.png', { key, expiresAt }).replace('info', 'img'),
      signUrl('/api/img?src=a.png&blur=50', { key, expiresAt }).replace('img', 'info'),
      '/img/thumb/missing.png?fallback=a.png',
    ]) {
      expect([refused, await server.status(refused)]).toEqual([refused, 404]);
    }
  });
});

describe('with signed URLs required', () => {
  const server = useServerWithPicture({ CROPUP_REQUIRE_SIGNED: 'on' });
  const url = cropUpUrl('a.png', '300x200');

  test('any of the keys opens a URL, and any change shuts it', async () => {
    expect([
      await server.status(signUrl(url, { key })),
      await server.status(signUrl(url, { key: olderKey })),
    ]).toEqual([200, 200]);
    expect(await failure(server.get(url))).toEqual([403, 'signature_required']);
    expect(await failure(server.get('/api/info?src=a.png'))).toEqual([403, 'signature_required']);
    expect(await failure(server.get(`${signUrl(url, { key })}&dpr=2`))).toEqual([403, 'invalid_signature']);
  });

  test('a grant opens every size of one picture and no other', async () => {
    const grant = signPicture('a.png', { key });
    expect(await server.status(cropUpUrl('a.png', '123x456', { grant }))).toBe(200);
    expect(await server.status(cropUpUrl('b.png', '123x456', { grant }))).toBe(403);
    expect(
      await server.status(
        cropUpUrl('gone.png', '-', { grant: signPicture('gone.png', { key }), fallback: 'b.png' }),
      ),
    ).toBe(403);
  });

  test('no cache may keep an answer past its expiry, or share an editor’s', async () => {
    const { headers } = await server.get(
      signUrl(`${url}&v=${server.record.revision}`, { key, expiresAt: inSeconds(100) }),
    );
    expect(Number(/max-age=(\d+)/.exec(headers.get('cache-control'))[1])).toBeLessThanOrEqual(100);
    expect((await server.api('GET', url)).headers.get('cache-control')).toBe('private, no-cache');
    expect(await server.status(url)).toBe(403);
  });

  test('the lifetime of a repeated answer runs down with its signature, also in a 304', async () => {
    const signed = signUrl(`${url}&v=${server.record.revision}`, { key, expiresAt: inSeconds(100) });
    const lifetimeOf = ({ headers }) =>
      Number(/^public, max-age=(\d+), immutable$/.exec(headers.get('cache-control'))[1]);
    const first = await server.get(signed);
    for (const headers of [{}, { 'if-none-match': first.headers.get('etag') }]) {
      const lifetime = async () => lifetimeOf(await server.get(signed, headers));
      const before = await lifetime();
      await expect.poll(lifetime).toBeLessThan(before);
    }
  });
});

describe('with a size step', () => {
  const server = useServerWithPicture({ CROPUP_SIZE_STEP: '100' });

  test.each(['banner', '200x-banner', '300x200Z', '200x400R&dpr=1.5&format=webp'])(
    '%s is served',
    async (args) => {
      expect(await server.status(`/api/img?src=a.png&args=${args}`)).toBe(200);
    },
  );

  test.each([
    '-',
    '301x200',
    '300x200g(0.1,0.2)',
    'thumb&dpr=1.01',
    'thumb&quality=79',
    'thumb&rect=0,0,9,9',
  ])('%s needs a signature', async (args) => {
    const url = `/api/img?src=a.png&args=${args}`;
    expect(await failure(server.get(url))).toEqual([403, 'size_not_allowed']);
    expect(await server.status(signUrl(url, { key }))).toBe(200);
  });
});

describe.each([
  ['is ignored by default', '', 429],
  ['counts from a trusted proxy', '127.0.0.0/8', 200],
])('with a limit on renders, a forwarded address %s', (_name, proxies, statusForAnother) => {
  const server = useServerWithPicture({ CROPUP_RENDERS_PER_MINUTE: '1', CROPUP_TRUSTED_PROXIES: proxies });
  const from = (forwarded, size) => server.status(`/img/${size}x9/a.png`, { 'x-forwarded-for': forwarded });

  test('and hits are free', async () => {
    expect([await from('192.0.2.1', 1), await from('192.0.2.1', 2), await from('192.0.2.1', 1)]).toEqual([
      200, 429, 200,
    ]);
    expect(await from('192.0.2.7, 192.0.2.1', 3)).toBe(429);
    expect(await from('192.0.2.2', 4)).toBe(statusForAnother);
    expect((await server.api('GET', '/img/5x9/a.png')).status).toBe(200);
  });
});

describe('with a list of referrers and a fallback', () => {
  const server = useServerWithPicture({
    CROPUP_REFERRERS: 'site.example, *.shop.example',
    CROPUP_FALLBACK: 'b.png',
  });

  test('other sites are refused, on hits too', async () => {
    const from = (referer) => server.status('/img/thumb/a.png', referer ? { referer } : {});
    for (const allowed of ['', 'https://site.example/page', 'https://eu.shop.example/', server.url])
      expect(await from(allowed)).toBe(200);
    for (const refused of [
      'https://other.example/',
      'https://site.example.other.example/',
      'https://myshop.example/',
    ]) {
      expect(await from(refused)).toBe(403);
    }
  });

  test('a missing picture gets the fallback at the size asked for, briefly', async () => {
    const shown = async (more = '') => {
      const response = await server.get(`/img/30x20/late.png?format=png${more}`);
      const { width, at } = await decode(await response.arrayBuffer());
      return [width, at(0, 0).join(), response.headers.get('cache-control')];
    };
    expect(await shown()).toEqual([30, '0,0,255,255', 'public, max-age=10']);
    expect(await shown(`&fallback=a.png&v=${server.record.revision}`)).toEqual([
      30,
      '255,0,0,255',
      'public, max-age=10',
    ]);
    await server.upload('late.png', await solidPicture(80, 80, 'lime').png().toBuffer());
    expect(await shown()).toEqual([30, '0,255,0,255', 'public, max-age=60']);
  });
});

describe('with a limit on renders and a proxy elsewhere', () => {
  const server = useServerWithPicture({
    CROPUP_RENDERS_PER_MINUTE: '1',
    CROPUP_TRUSTED_PROXIES: '192.0.2.200',
  });

  test('a path that only Next.js can route does not make a forwarded address count', async () => {
    const status = (n) =>
      new Promise((resolve) => {
        const options = {
          path: `/x/../api/img?src=a.png&args=${n}x9`,
          headers: { 'x-forwarded-for': `192.0.2.${n}` },
        };
        get(server.url, options, (response) => resolve(response.resume().statusCode));
      });
    expect([await status(1), await status(2)]).toEqual([200, 429]);
  });
});
