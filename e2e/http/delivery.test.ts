import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { cropUpUrl } from '../../lib/crop';
import { failure } from '../support/client';
import { metric } from '../support/metrics';
import { decode, edgeDistance, positionPicture, shownWindow, solidPicture } from '../support/pictures';
import { onBothSetups } from '../support/setups';

const SOURCE = { width: 4000, height: 3000 };
const EDITS = { area: { x: 0.6, y: 0.2, width: 0.1, height: 0.2 }, focus: { x: 0.63, y: 0.26 } };
const WHOLE = [0, 0, 4000, 3000];
const asRect = ([x, y, width, height]) => ({ x, y, width, height });

onBothSetups(
  (server) => {
    let record;
    beforeAll(async () => {
      record = await server.upload(
        'team/Ramp.jpg',
        await positionPicture(4000, 3000).jpeg({ quality: 98 }).toBuffer(),
        EDITS,
      );
    });
    const url = (args, more = '') => `/api/img?src=team/Ramp.jpg&args=${args}${more}`;

    // The windows are worked out by hand from the formulas in docs/cropping.md.
    test.each([
      ['thumb', 100, 100, [2332.5, 592.5, 625, 625]],
      ['portrait', 320, 400, [1920, 30, 2000, 2500]],
      ['banner', 620, 140, [125, 517.5, 3875, 875]],
      ['1240x-banner', 1240, 280, [125, 517.5, 3875, 875]],
      ['300x300Z', 300, 300, [1957.5, 217.5, 1875, 1875]],
      ['thumb&dpr=4', 400, 400, [2332.5, 592.5, 625, 625]],
      ['100x100g(0.1,0.9)b(0.1,0.8,0.2,0.9)', 100, 100, [400, 2075, 625, 625]],
      ['-x300', 400, 300, WHOLE],
      ['300x-', 300, 225, WHOLE],
      ['300x500M', 300, 225, WHOLE],
      ['300x500R', 667, 500, WHOLE],
      ['-', 4000, 3000, WHOLE],
    ])('%s shows the right pixels', async (args, width, height, window) => {
      const bytes = await server.bytes(url(args, '&format=png'));
      expect(await sharp(bytes).metadata()).toMatchObject({ width, height });
      // One step of colour spans 16 source pixels.
      expect(edgeDistance(await shownWindow(bytes, SOURCE), asRect(window))).toBeLessThan(8);
      const info = await server.json(url(args).replace('/img', '/info'));
      expect(info.output).toEqual({ width, height });
      expect(edgeDistance(info.crop, asRect(window))).toBeLessThanOrEqual(0.5);
    });

    test('Pad shows the whole picture on the background', async () => {
      const padded = await server.bytes(url('300x500P', '&format=png'));
      const content = await sharp(padded).extract({ left: 0, top: 137, width: 300, height: 225 }).toBuffer();
      expect(edgeDistance(await shownWindow(content, SOURCE), asRect(WHOLE))).toBeLessThan(8);
      const corner = async (more) => (await decode(await server.bytes(url('300x500P', more)))).at(0, 499);
      expect(await corner('&format=png')).toEqual([255, 255, 255, 255]);
      expect(await corner('&format=png&background=RebeccaPurple')).toEqual([102, 51, 153, 255]);
      expect(await corner('&format=png&background=%23f80')).toEqual([255, 136, 0, 255]);
      expect((await corner('&background=transparent'))[3]).toBe(0);
    });

    test('every spelling of one plan shares a cache entry', async () => {
      const first = await server.get(url('210x210'));
      expect(first.headers.get('x-cache')).toBe('MISS');
      for (const spelling of [
        '/img/210x210/team/ramp.JPG',
        `/api/img?id=${record.id}&args=210X210F&format=jpg&quality=80&dpr=1&background=red`,
        '/api/img?args=+210%C3%97210Z&src=~/TEAM/Ramp.jpg&utm_source=mail',
      ]) {
        const { headers } = await server.get(spelling);
        expect([headers.get('x-cache'), headers.get('etag')]).toEqual(['HIT', first.headers.get('etag')]);
      }
    });

    test('misses, hits, HEAD and 304s carry the same validators and Vary', async () => {
      const miss = await server.get(url('220x220'));
      const shared = ['etag', 'last-modified', 'vary', 'cache-control', 'access-control-allow-origin'];
      const pick = ({ headers }) => shared.map((name) => headers.get(name));
      expect(Object.fromEntries(miss.headers)).toMatchObject({
        'content-type': 'image/jpeg',
        'content-length': String((await miss.arrayBuffer()).byteLength),
        'cache-control': 'public, max-age=60',
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.stringContaining('sandbox'),
        'server-timing': expect.stringContaining('render;dur='),
        'access-control-allow-origin': '*',
        vary: 'Accept',
      });
      for (const [status, init] of [
        [200, {}],
        [200, { method: 'HEAD' }],
        [304, { headers: { 'if-none-match': `"other", W/${miss.headers.get('etag')}` } }],
        [304, { headers: { 'if-modified-since': miss.headers.get('last-modified') } }],
        [
          200,
          { headers: { 'if-none-match': '"other"', 'if-modified-since': miss.headers.get('last-modified') } },
        ],
      ]) {
        const response = await fetch(server.url + url('220x220'), init);
        expect([response.status, ...pick(response)]).toEqual([status, ...pick(miss)]);
      }
    });

    test('a 304 renders nothing, even if the picture was never rendered', async () => {
      const before = await metric(server, 'render_seconds_count');
      expect((await server.get(url('221x221'), { 'if-none-match': '*' })).status).toBe(304);
      expect(await metric(server, 'render_seconds_count')).toBe(before);
    });

    test.each([
      ['', 'image/avif,image/webp,*/*', 'webp', 'Accept'],
      ['', 'image/webp;q=0,image/*', 'jpeg', 'Accept'],
      ['&format=avif', '*/*', 'avif', null],
      ['&format=gif', 'image/webp', 'gif', null],
      ['&format=png', 'image/webp', 'png', null],
    ])('format%s with Accept %s is %s', async (more, accept, format, vary) => {
      for (let pass = 0; pass < 2; pass++) {
        const response = await server.get(url('64x64', more), { accept });
        expect([response.headers.get('content-type'), response.headers.get('vary')]).toEqual([
          `image/${format}`,
          vary,
        ]);
        expect((await sharp(await response.arrayBuffer()).metadata()).format).toBe(
          format === 'avif' ? 'heif' : format,
        );
      }
    });

    test('an edit shows in the very next answer, under a new ETag and revision', async () => {
      const before = await server.upload('edited.png', await positionPicture(1200, 600).png().toBuffer(), {
        focus: { x: 0, y: 0 },
      });
      const old = `/img/200x200/edited.png?v=${before.revision}`;
      const first = await server.get(old);
      expect(first.headers.get('cache-control')).toBe('public, max-age=31536000, immutable');

      const after = await server.patch(before.id, { focus: { x: 1, y: 1 }, maxAge: 7 });
      const second = await server.get(old, { 'if-modified-since': first.headers.get('last-modified') });
      expect(second.headers.get('etag')).not.toBe(first.headers.get('etag'));
      expect(second.headers.get('cache-control')).toBe('public, max-age=7');
      expect((await shownWindow(await second.arrayBuffer(), before)).x).toBeGreaterThan(590);
      expect(after.revision).not.toBe(before.revision);
      expect((await server.patch(before.id, { alt: 'No pixel changes' })).revision).toBe(after.revision);
    });

    test('any number of simultaneous requests cause one render, even if the first client leaves', async () => {
      const before = await metric(server, 'render_seconds_count');
      const slow = url('2500x2500', '&format=webp');
      const leaving = new AbortController();
      const first = fetch(server.url + slow, { signal: leaving.signal }).catch(() => {});
      const others = Array.from({ length: 40 }, () => server.bytes(slow));
      await server.get('/api/health/live');
      leaving.abort();
      await first;
      expect(new Set((await Promise.all(others)).map((bytes) => bytes.toString('hex'))).size).toBe(1);
      expect(await metric(server, 'render_seconds_count')).toBe(before + 1);
    });

    test.each([
      'שלום/תמונה.png',
      '照片.png',
      'cafe\u0301.png',
      'a b+c%20#1&2,3?.png',
      `<b>"it's".png`,
      'ΟΔΟΣ.png',
    ])('the name %s comes back unchanged and works in every URL form', async (name) => {
      expect((await server.upload(name, await solidPicture(8, 8).png().toBuffer())).path).toBe(name);
      const clean = `/img/-/${name.split('/').map(encodeURIComponent).join('/')}`;
      for (const form of [cropUpUrl(name), cropUpUrl(name.normalize('NFC').toLowerCase()), clean]) {
        expect((await server.get(form)).status).toBe(200);
      }
    });

    test.each([
      [url('hero'), 400, 'unknown_alias'],
      [url('300x200Q'), 400, 'unknown_mode'],
      [url('300'), 400, 'invalid_args'],
      [url('4097x100Z'), 400, 'output_too_large'],
      [url('2049x100Z', '&dpr=2'), 400, 'output_too_large'],
      ...[
        'quality=0',
        'quality=1e1',
        'dpr=5',
        'dpr=',
        'format=bmp',
        'background=nope',
        'page=2',
        'args=thumb',
      ].map((bad) => [url('thumb', `&${bad}`), 400, 'invalid_parameter']),
      ['/api/img?src=team/Ramp.jpg&width=300', 400, 'invalid_parameter'],
      ['/api/img', 400, 'invalid_parameter'],
      ['/img/thumb/100%.jpg', 400, 'invalid_path'],
      ['/api/img?src=nothing.jpg', 404, 'not_found'],
      ['/api/img?src=../cropup.db', 404, 'not_found'],
      ['/api/img?src=a%00b', 404, 'not_found'],
      ['/api/img?id=..%2F%00', 404, 'not_found'],
      ['/api/nothing', 404, 'not_found'],
    ])('%s is a %d %s', async (route, status, code) => {
      const response = await server.get(route);
      expect(response.headers.get('cache-control')).toBe('no-store');
      expect(await failure(response)).toEqual([status, code]);
    });

    test('config and health answer anyone', async () => {
      expect(await (await server.get('/api/config')).json()).toMatchObject({
        referenceWidth: 620,
        aliases: [{ alias: 'thumb', name: 'Thumbnail', width: 100, height: 100 }, {}, {}],
        limits: { maxSide: 4096 },
      });
      expect((await server.get('/api/health')).status).toBe(200);
      expect(await failure(server.api('POST', url('thumb')))).toEqual([405, 'method_not_allowed']);
    });
  },
  { env: { CROPUP_WARM: 'off' } },
);
