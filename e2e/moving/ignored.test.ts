import { describe, expect, test, vi } from 'vitest';
import { useServer } from '../effects/support';
import { failure } from '../support/client';
import { IGNORED, position, sizeOf } from './forms';

const DNN = '/dnnimagehandler.ashx?';
const env = { CROPUP_OLD_URLS_UMBRACO: '/umbraco' };

describe('a parameter that is not supported', () => {
  const server = useServer({ env }, { 'a.png': position() });
  const logged = () =>
    [...server.output().matchAll(/"form":"(\w+)","parameter":"(.*?)"/g)].map(
      ([, form, name]) => `${form} ${name}`,
    );

  test.each([
    ['/imgix/a.png?w=20&sat=-100&txt64=SGk&ixlib=js&utm_source=x', 'sat, txt64'],
    ['/imgix/a.png?w=20&h=20&fit=facearea&auto=format,enhance', 'fit, auto'],
    ['/imgix/a.png?w=20&h=20&fit=fill&fill=blur', 'fill'],
    ['/umbraco/a.png?width=20&rsampler=nearest&autoorient=false&mode=max', 'rsampler, autoorient, mode'],
    ['/media/a.png?width=20&rmode=crop&cc=0.1,0,0,0', 'rmode, cc'],
    ['/media/a.png?width=20&mode=pad&filter=comic&Pixelate=4', 'filter, pixelate'],
    ['/media/a.png?w=20&h=20&mode=crop&anchor=top&keepWhole=true', 'keepwhole'],
    ['/CropUp/20x20/a.png?greyscale=true', 'greyscale'],
    ['/a.png?mode=crop-up&width=20&anchor=top', 'anchor'],
    [`${DNN}mode=file&file=a.png&w=20&watermark=x&NoCache=1`, 'watermark'],
    [`${DNN}mode=placeholder&w=20&invert=1`, 'invert'],
    ['/media/a.png?w=20&%0D%0Aa:%20%C3%B8=1', '%0D%0Aa%3A%20%C3%B8'],
  ])('in %s is named in the first answer, a repeat and a 304', async (path, names) => {
    const url = `${path}&format=png`;
    const [first, again] = [await server.get(url), await server.get(url)];
    const unchanged = await server.get(url, { 'if-none-match': first.headers.get('etag') });
    expect(
      [first, again, unchanged].map(({ status, headers }) => `${status} ${headers.get(IGNORED)}`),
    ).toEqual([200, 200, 304].map((status) => `${status} ${names}`));
  });

  test('is not named on another URL of the same picture', async () => {
    const [named, plain] = [
      await server.get('/imgix/a.png?w=21&fm=png&sat=9'),
      await server.get('/imgix/a.png?w=21&fm=png'),
    ];
    expect(plain.headers.get('etag')).toBe(named.headers.get('etag'));
    expect(plain.headers.get(IGNORED)).toBeNull();
  });

  test('is logged once, and made-up names flood neither the log nor the header', async () => {
    for (const query of ['w=10&vib=1', 'w=11&VIB=2', 'w=12&htn=1'])
      await server.bytes(`/imgix/a.png?${query}`);
    await vi.waitFor(() => expect(logged()).toContain('imgix htn'));
    expect(logged().filter((line) => line === 'imgix vib')).toHaveLength(1);

    for (let request = 0; request < 10; request++) {
      const names = Array.from({ length: 50 }, (_, index) => `${request}-${index}${'x'.repeat(100)}=1`);
      const { headers } = await server.get(`/imgix/a.png?w=10&${names.join('&')}`);
      expect(headers.get(IGNORED).length).toBeLessThan(1000);
    }
    await vi.waitFor(() => expect(server.output()).toContain('Over 100 unsupported parameters'));
    expect(logged()).toHaveLength(100);
  });
});

describe('with CROPUP_SIZE_STEP', () => {
  const server = useServer({ env: { ...env, CROPUP_SIZE_STEP: '100' } }, { 'a.png': position() });

  test.each([
    '/imgix/a.png?w=200&h=100&fit=crop&auto=format,compress',
    '/imgix/a.png?w=200&ar=2:1&fit=crop',
    '/umbraco/a.png?width=200&height=100&v=1d9',
    '/media/a.png?w=200&h=100&mode=crop',
  ])('%s passes', async (url) => expect(await sizeOf(server, url)).toBe('200x100'));

  test.each([
    '/imgix/a.png?w=201',
    '/imgix/a.png?w=200&dpr=1.1',
    '/imgix/a.png?w=200&ar=1.01:1&fit=crop',
    '/imgix/a.png?w=0.3&h=100',
    '/imgix/a.png?w=200&rect=1,1,300,300',
    '/imgix/a.png?w=201&s=0123456789abcdef0123456789abcdef',
    '/umbraco/a.png?width=200&height=100&rxy=0.1,0.1',
    '/media/a.png?w=200&trim=true',
    `${DNN}mode=profilepic&userid=1&w=33`,
  ])('%s does not', async (url) => expect(await failure(server.get(url))).toEqual([403, 'size_not_allowed']));
});
