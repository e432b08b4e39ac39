import ImgixClient from '@imgix/js-core';
import sharp from 'sharp';
import { transformUrl } from 'unpic';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectNear, flat, pictureOf, refusal, useServer } from '../effects/support';
import { failure } from '../support/client';
import { FOCUS, IGNORED, expectCrop, layoutOf, position, sizeOf } from './forms';

const HOST = 'https://pictures.example.com';
const clientWith = (secureURLToken = undefined) =>
  new ImgixClient({ domain: 'pictures.example.com', secureURLToken });
/** Only the path and query are used, and they go to the test's own server. */
const local = (url) => url.replace(HOST, '');
const PATH = 'team/café + 1.png';

describe('under /imgix', () => {
  const server = useServer({}, { 'clear.png': flat(40, 20, [0, 0, 0, 0]) });
  beforeAll(async () => {
    await server.upload(PATH, await position(), FOCUS);
    await server.upload('area.png', await position(), {
      focus: { x: 0.1, y: 0.1 },
      area: { x: 0, y: 0, width: 0.2, height: 0.2 },
      keepWhole: true,
    });
  });
  const url = (parameters, path = PATH) =>
    local(clientWith().buildURL(`/imgix/${path}`, { fm: 'png', ...parameters }));
  const point = { fit: 'crop', crop: 'focalpoint' };

  test.each([
    [{}, '800x600'],
    [{ w: 200 }, '200x150'],
    [{ w: 200, h: 200 }, '200x150'],
    [{ w: 1000, h: 1000, fit: 'clip' }, '1000x750'],
    [{ w: 1000, h: 1000, fit: 'max' }, '800x600'],
    [{ w: 50, h: 200, fit: 'scale' }, '50x200'],
    [{ w: 0.25 }, '200x150'],
    [{ w: 100, dpr: 5 }, '500x375'],
    [{ w: 200, dpr: 0.5 }, '100x75'],
    [{ w: 200, ar: '1:1' }, '200x150'],
    [{ w: 100, h: 100, fit: 'crop' }, '100x100', [200, 0, 600, 600]],
    [{ w: 900, h: 900, fit: 'crop' }, '900x900', [200, 0, 600, 600]],
    [{ w: 900, h: 900, fit: 'min' }, '600x600', [200, 0, 600, 600]],
    [{ w: 100, h: 100, fit: 'crop', crop: 'faces,left' }, '100x100', [200, 0, 600, 600]],
    [{ w: 100, h: 100, fit: 'crop', 'fp-x': 0 }, '100x100', [200, 0, 600, 600]],
    [{ w: 100, h: 100, ...point }, '100x100', [200, 0, 600, 600]],
    [{ w: 100, h: 100, fit: 'crop', crop: 'left' }, '100x100', [0, 0, 600, 600]],
    [{ w: 200, h: 100, fit: 'crop', crop: 'bottom,right' }, '200x100', [0, 200, 800, 400]],
    [{ w: 200, ar: '2:1', fit: 'crop' }, '200x100', [0, 0, 800, 400]],
    [{ h: 100, ar: '0.5:1', fit: 'crop' }, '50x100', [500, 0, 300, 600]],
    [{ w: 200, h: 200, ar: '2:1', fit: 'crop' }, '200x100', [0, 0, 800, 400]],
    [{ ar: '1:1', fit: 'crop' }, '600x600', [200, 0, 600, 600]],
    [{ w: 100, h: 100, ...point, 'fp-x': 0.45 }, '100x100', [60, 0, 600, 600]],
    [{ w: 100, h: 100, ...point, 'fp-x': 0.25, 'fp-y': 0.5, 'fp-z': 3 }, '100x100', [100, 200, 200, 200]],
    [{ w: 100, h: 100, ...point, 'fp-z': 6 }, '100x100', [670, 10, 100, 100]],
    [{ rect: '100,200,300,150' }, '300x150', [100, 200, 300, 150]],
    [{ rect: '600,400,900,900' }, '200x200', [600, 400, 200, 200]],
    [{ rect: 'center,bottom,200,0.5' }, '200x300', [300, 300, 200, 300]],
    [{ rect: '0.5,0,0.5,full', w: 100 }, '100x150', [400, 0, 400, 600]],
    [{ rect: '0,0,400,200', w: 50, h: 50, ...point, 'fp-x': 0.5 }, '50x50', [100, 0, 200, 200]],
  ])('%j gives %s', (parameters, size, window = undefined) =>
    expectCrop(server, url(parameters), size, window),
  );

  test('a crop with no point is the native one, and a point wins over the area and keep whole', async () => {
    const native = await server.get('/api/img?src=area.png&args=90x30Z&format=png');
    const { headers } = await server.get(url({ w: 90, h: 30, fit: 'crop' }, 'area.png'));
    expect([headers.get('etag'), headers.get('x-cache')]).toEqual([native.headers.get('etag'), 'HIT']);
    await expectCrop(
      server,
      url({ w: 100, h: 25, fit: 'crop', crop: 'bottom' }, 'area.png'),
      '100x25',
      [0, 400, 800, 200],
    );
  });

  test.each([
    [{ w: 100, h: 101, fit: 'fill' }, '100x101 0,13,100,88'],
    [{ w: 1000, h: 800, fit: 'fill' }, '1000x800 0,25,1000,775'],
    [{ w: 1000, h: 800, fit: 'fillmax' }, '1000x800 100,100,900,700'],
    [{ ar: '2:1', fit: 'fill' }, '800x400 133,0,666,400'],
  ])('%j has margins', async (parameters, layout) => {
    expect(await layoutOf(server, url({ ...parameters, fill: 'solid', 'fill-color': '00f' }))).toBe(layout);
  });

  test('colours have their alpha first, and a PNG’s margins are clear', async () => {
    const corner = async (...given) => (await pictureOf(server.get(url(...given)))).at(0, 0);
    expect(await corner({ bg: 'ff0000ff' }, 'clear.png')).toEqual([0, 0, 255, 255]);
    expectNear(await corner({ w: 50, h: 90, fit: 'fill', bg: '8f00' }), [255, 0, 0, 136]);
    expect((await corner({ w: 50, h: 90, fit: 'fill' }))[3]).toBe(0);
  });

  test.each([
    [{ flip: 'hv', blur: 20 }, 'format=png&flip=xy&blur=4'],
    [{ fm: 'pjpg', q: 40 }, 'format=jpeg&quality=40'],
    [{ fm: 'webp', q: 0 }, 'format=webp&quality=1'],
    [{ fm: 'png8' }, 'format=png&bitDepth=8'],
  ])('%j is %s', async (parameters, query) => {
    const native = await server.bytes(`/api/img?src=area.png&args=80x-&${query}`);
    expect(await server.bytes(url({ w: 80, ...parameters }, 'area.png'))).toEqual(native);
  });

  test('auto=format goes by Accept', async () => {
    const { headers } = await server.get(url({ w: 80, fm: 'jpg', auto: 'format,compress' }), {
      accept: 'image/webp',
    });
    expect(['content-type', 'vary', IGNORED].map((name) => headers.get(name))).toEqual([
      'image/webp',
      'Accept',
      null,
    ]);
  });

  test('every URL of a srcset has its density', async () => {
    const candidates = clientWith().buildSrcSet(`/imgix/${PATH}`, { w: 41, h: 20, fit: 'crop' }).split(',\n');
    const sizes = await Promise.all(candidates.map((each) => sizeOf(server, local(each.split(' ')[0]))));
    expect(sizes).toEqual(['41x20', '82x40', '123x60', '164x80', '205x100']);
  });

  test('unpic’s URLs crop to the focus', async () => {
    const made = transformUrl({
      url: `${server.url}/imgix/team/café%20%2B%201.png`,
      provider: 'imgix',
      width: 100,
      height: 200,
      format: 'png',
    });
    await expectCrop(server, made.replace(server.url, ''), '100x200', [500, 0, 300, 600]);
  });

  test('dl names the download on every answer, and decides its format', async () => {
    const download = url({ w: 30, fm: undefined, dl: '../a"\r\nø.jpg' });
    const first = await server.get(download, { accept: 'image/webp' });
    await server.bytes(download, { accept: 'image/webp' });
    const again = await server.get(download, { accept: 'image/webp' });
    const unchanged = await server.get(download, { 'if-none-match': first.headers.get('etag') });
    expect((await sharp(await first.arrayBuffer()).metadata()).format).toBe('jpeg');
    expect([again.headers.get('x-request-id'), unchanged.status]).toEqual([null, 304]);
    for (const { headers } of [first, again, unchanged]) {
      expect(headers.get('content-disposition')).toBe(
        `attachment; filename="a____.jpg"; filename*=UTF-8''a%22%0D%0A%C3%B8.jpg`,
      );
    }
    const disposition = async (route) => (await server.get(route)).headers.get('content-disposition');
    expect(await disposition('/imgix/clear.png?dl')).toMatch(/^attachment; filename="clear.png"/);
    expect(await disposition('/imgix/clear.png')).toMatch(/^inline/);
    expect(await disposition('/imgix/gone.png?dl=a.png')).toBeNull();
  });

  test('a rect beyond the picture is refused', async () =>
    expect(await refusal(server.get(url({ rect: '900,0,10,10' })))).toMatch(
      /400 invalid_parameter: .* 800 × 600/,
    ));
});

describe('at the root, where URLs must be signed', () => {
  const TOKEN = 'the-token-of-an-imgix-source';
  const env = {
    CROPUP_OLD_URLS_IMGIX: '/, /imgix',
    CROPUP_REQUIRE_SIGNED: 'on',
    CROPUP_SIZE_STEP: '100',
    CROPUP_SIGNING_KEYS: `a-newer-signing-key-of-cropup,${TOKEN}`,
  };
  const server = useServer({ env }, { [PATH]: position(), 'media/a.png': position() });
  beforeAll(async () => void (await server.upload('secret.png', await position(), { private: true })));
  const signed = (path, parameters, token = TOKEN) => local(clientWith(token).buildURL(path, parameters));

  test('a signed URL opens, with the prefix signed or added afterwards', async () => {
    const square = { w: 33, h: 33, fit: 'crop' };
    const urls = [
      signed(PATH, square),
      signed(`imgix/${PATH}`, square),
      `/imgix${signed(PATH, square)}`,
      signed('media/a.png', square),
    ];
    for (const url of urls) expect(await sizeOf(server, url)).toBe('33x33');
    const bare = new ImgixClient({
      domain: 'pictures.example.com',
      secureURLToken: TOKEN,
      includeLibraryParam: false,
    });
    expect(await sizeOf(server, local(bare.buildURL(PATH)))).toBe('800x600');
  });

  test('no other does', async () => {
    const url = signed(PATH, { w: 33 });
    const changed = [url.replace('w=33', 'w=34'), `${url}&h=10`, url.replace(/^[^?]*/, '/media/a.png')];
    for (const each of [
      ...changed,
      signed(PATH, { w: 33 }, 'another-token'),
      signed(PATH, { expires: 1000 }),
    ])
      expect(await failure(server.get(each))).toEqual([403, 'invalid_signature']);
    expect(await failure(server.get(url.replace(/&s=.*/, '')))).toEqual([403, 'signature_required']);
  });

  test('a private picture needs an expiry in the signature', async () => {
    expect(await failure(server.get(signed('secret.png', { w: 20 })))).toEqual([404, 'not_found']);
    const url = signed('secret.png', { w: 20, expires: Math.floor(Date.now() / 1000) + 600 });
    const { status, headers } = await server.get(url);
    expect([status, headers.get('cache-control')]).toEqual([200, 'private, no-cache']);
  });

  test('a web proxy path is a remote picture, and CropUp’s own routes stay', async () => {
    expect(await failure(server.get(signed(`${server.url}/a.png`, { w: 20 })))).toEqual([
      403,
      'remote_not_allowed',
    ]);
    expect((await server.get('/api/health')).status).toBe(200);
  });
});
