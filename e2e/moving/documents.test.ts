import { describe, expect, test } from 'vitest';
import { useServer } from '../effects/support';
import { failure } from '../support/client';
import { pdfOf } from '../support/madeFiles';

// Longer than one chunk of a stream.
const MENU = pdfOf([[200, 100, `% ${Array.from({ length: 30_000 }, (_, index) => index).join(' ')}`]]);
const typeAt = async (server, url) => (await server.get(url)).headers.get('content-type');

describe('by default', () => {
  const server = useServer({}, { 'menu.pdf': MENU });
  test('a PDF is a picture', async () => expect(await typeAt(server, '/media/menu.pdf')).toMatch(/^image/));
});

describe('with CROPUP_SERVE_DOCUMENTS', () => {
  const server = useServer(
    { env: { CROPUP_SERVE_DOCUMENTS: 'on', CROPUP_SIZE_STEP: '100' } },
    { 'menu.pdf': MENU, 'media/1/secret.pdf': MENU },
  );

  test('a bare old URL gives the file, and any other a picture', async () => {
    for (const url of ['/media/menu.pdf', '/imgix/menu.pdf', '/media/MENU.PDF?utm_source=mail&v=3']) {
      expect(await typeAt(server, url)).toBe('application/pdf');
      expect((await server.bytes(url)).equals(MENU)).toBe(true);
    }
    for (const url of ['/media/menu.pdf?width=100', '/img/100x-/menu.pdf'])
      expect(await typeAt(server, url)).toMatch(/^image/);
  });

  test.each([
    ['0-9', 0, 10],
    ['60000-140000', 60_000, 140_001],
    ['100000-', 100_000, MENU.length],
    ['-20', MENU.length - 20, MENU.length],
    ['5-99999999', 5, MENU.length],
  ])('the range %s', async (range, start, end) => {
    const response = await server.get('/media/menu.pdf', { range: `bytes=${range}` });
    expect([response.status, response.headers.get('content-range')]).toEqual([
      206,
      `bytes ${start}-${end - 1}/${MENU.length}`,
    ]);
    expect(Buffer.from(await response.arrayBuffer()).equals(MENU.subarray(start, end))).toBe(true);
  });

  test('conditions, and ranges that cannot be given', async () => {
    const status = async (headers) => (await server.get('/media/menu.pdf', headers)).status;
    const etag = (await server.get('/media/menu.pdf')).headers.get('etag');
    expect(await status({ 'if-none-match': etag })).toBe(304);
    expect(await status({ range: 'bytes=0-9', 'if-range': etag })).toBe(206);
    expect(await status({ range: 'bytes=0-9', 'if-range': '"another"' })).toBe(200);
    expect(await status({ range: 'bytes=0-9,20-29' })).toBe(200);
    expect(await status({ range: `bytes=${MENU.length}-` })).toBe(416);
  });

  test('a private one is as missing as any other', async () => {
    expect(await typeAt(server, '/media/1/secret.pdf')).toBe('application/pdf');
    await server.patch(server.records['media/1/secret.pdf'].id, { private: true });
    const missing = await failure(server.get('/media/1/none.pdf'));
    expect(missing[0]).toBeGreaterThanOrEqual(400);
    expect(await failure(server.get('/media/1/secret.pdf'))).toEqual(missing);
  });
});
