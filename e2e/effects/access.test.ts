import { describe, expect, test } from 'vitest';
import { signPicture, signUrl } from '../../lib/access/signing';
import { failure } from '../support/client';
import { flat, post, useServer } from './support';

const key = 'a-signing-key-for-tests';
const pictures = { 'a.png': flat(100, 100, [1, 2, 3]), 'b.png': flat(9, 9, [4, 5, 6]) };
const grid = { pixelsWide: 1, pixelsHigh: 1, pixelSize: 1, payload: [] };
const OK = [200, undefined];

const signed = (name, query) => signUrl(`/api/generate/${name}?${query}`, { key });

describe('where URLs must be signed', () => {
  const env = { CROPUP_SIGNING_KEYS: key, CROPUP_REQUIRE_SIGNED: 'on', CROPUP_REFERRERS: 'example.com' };
  const server = useServer({ env }, pictures);
  const grant = `src=a.png&grant=${signPicture('a.png', { key })}`;

  test('a signature covers one generator and its query', async () => {
    const url = signed('placeholder', 'text=a&src=a.png');
    expect(await failure(server.get(url))).toEqual(OK);
    const asPicture = `${url.replace('generate/placeholder', 'img')}&generator=placeholder`;
    for (const changed of [
      `${url}&width=9`,
      `${url.replace('placeholder', 'text')}&generator=placeholder`,
      asPicture,
    ]) {
      expect(await failure(server.get(changed))).toEqual([403, 'invalid_signature']);
    }
    expect(await failure(server.get(url, { referer: 'https://example.org/' }))).toEqual([
      403,
      'referrer_not_allowed',
    ]);
  });

  test('a POST needs a signature or a token', async () => {
    expect(await failure(post(server, '/api/generate/pixels', grid))).toEqual([403, 'signature_required']);
    expect(await failure(post(server, signed('pixels', ''), grid))).toEqual(OK);
    expect(await failure(server.api('POST', '/api/generate/pixels', grid))).toEqual(OK);
  });

  test('a grant opens neither a generator nor a second picture', async () => {
    expect(await failure(server.get(`/api/img?${grant}&blur=2`))).toEqual(OK);
    for (const url of [`/api/generate/placeholder?${grant}`, `/api/img?${grant}&watermark=b.png`]) {
      expect(await failure(server.get(url))).toEqual([403, 'signature_required']);
    }
  });
});

describe('with a size step and a render limit', () => {
  const env = { CROPUP_SIGNING_KEYS: key, CROPUP_SIZE_STEP: '50', CROPUP_RENDERS_PER_MINUTE: '1' };
  const server = useServer({ env }, pictures);

  test.each([
    '/img/50x50/a.png?blur=1',
    '/api/generate/placeholder?width=51',
    '/api/generate/placeholder?text=a',
  ])('%s needs a signature', async (url) => {
    expect(await failure(server.get(url))).toEqual([403, 'size_not_allowed']);
  });

  test('so does a POST', async () => {
    expect(await failure(post(server, '/api/generate/pixels', grid))).toEqual([403, 'size_not_allowed']);
  });

  test('new pictures are counted, and cached ones are not', async () => {
    const url = '/api/generate/placeholder?width=50';
    for (let count = 0; count < 2; count++) expect(await failure(server.get(url))).toEqual(OK);
    const more = [
      server.get(signed('text', 'text=a')),
      server.get(signed('text', 'text=b')),
      post(server, signed('pixels', ''), grid),
    ];
    const refused = (await Promise.all(more.map(failure))).filter(([, code]) => code === 'rate_limited');
    // The allowance may have grown back by one.
    expect(refused.length).toBeGreaterThanOrEqual(2);
  });
});

describe('anonymous POSTs', () => {
  const server = useServer();

  test('they reach no cache', async () => {
    for (let count = 0; count < 2; count++) {
      const { headers } = await post(server, '/api/generate/pixels', grid);
      expect(['x-cache', 'cache-control', 'etag'].map((name) => headers.get(name))).toEqual([
        'MISS',
        'no-store',
        null,
      ]);
    }
  });

  test('they are limited by default, and a token is not', async () => {
    let answer = OK;
    for (let count = 0; count < 1000 && answer[0] !== 429; count++)
      answer = await failure(post(server, '/api/generate/pixels', {}));
    expect(answer).toEqual([429, 'rate_limited']);
    expect(await failure(server.api('POST', '/api/generate/pixels', grid))).toEqual(OK);
  });
});

describe('a drawing that would take minutes', () => {
  const server = useServer({ env: { CROPUP_RENDER_TIMEOUT_SECONDS: '2', CROPUP_RENDER_CONCURRENCY: '1' } });

  test('is stopped, and gives its place in the queue back', async () => {
    const curves = Array.from(
      { length: 1999 },
      (_, n) => `C${(n * 7919) % 20_000} 20000 -20000 -${(n * 4999) % 20_000} ${n % 97} ${n % 89}`,
    );
    const shapes = [
      { type: 'path', d: `M0 0${curves.join('')}`, fill: 'red', stroke: 'blue', strokeWidth: 200 },
    ];
    const answer = post(server, '/api/generate/drawing', { width: 100, height: 100, shapes });
    expect(await failure(answer)).toEqual([503, 'render_timeout']);
    await expect.poll(() => failure(post(server, '/api/generate/pixels', grid))).toEqual(OK);
  });
});
