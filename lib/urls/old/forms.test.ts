import { describe, expect, test } from 'vitest';
import { readSettings } from '../../settings/readSettings';
import { DEFAULT_PREFIXES, translateOldUrl } from './forms';

const ALIASES = [{ alias: 'banner' }, { alias: 'herowide' }, { alias: 'top-story' }];
const translate = (url, prefixes = DEFAULT_PREFIXES) => translateOldUrl(url, prefixes, ALIASES);
const native = (url) => Object.fromEntries(translate(url).query);
const dnn = (query) => native(`/DnnImageHandler.ashx?mode=file&file=a.jpg&${query}`);

describe('Eksponent CropUp', () => {
  test.each([
    ['300x200', '300x200'],
    ['300x200m', '300x200M'],
    ['300x-z', '300x-Z'],
    ['-x300', '-x300'],
    ['-', '-'],
    ['1240x-heroWide', '1240x-herowide'],
    ['HeroWideZ', 'herowideZ'],
    ['top_story', 'top-story'],
    ['banner', 'banner'],
    ['bannerr', 'bannerR'],
    ['300x200g(0.3,0.4)PZ', '300x200g(0.3,0.4)PZ'],
    ['unknown', 'unknown'],
  ])('/cropup/%s/ is args=%s', (old, args) => {
    expect(native(`/cropup/${old}/media/a%20b.jpg`)).toEqual({ src: 'media/a b.jpg', args });
  });

  test.each([
    ['mode=crop-up&width=300&height=200', '300x200'],
    ['MODE=Crop-Up&Width=300&height=', '300x-'],
    ['mode=crop-up&width=1240&CROPUPALIAS=heroWide', '1240x-herowide'],
    [
      'mode=crop-up&width=9&height=9&cropUpBox=.1,.2,.6,.9&cropUpGravity=.3,.4',
      '9x9g(0.3,0.4)b(0.1,0.2,0.6,0.9)',
    ],
    ['mode=crop-up&width=9&height=9&cropUpBox=0,0,.5,.5&cropUpGravity=.9,.1', '9x9g(0.5,0.1)b(0,0,0.5,0.5)'],
    ['mode=crop-up&width=9&height=9&cropUpZoom=True&cropUpClientMode=true', '9x9RZ'],
    ['mode=max&width=300&height=200', '300x200M'],
    ['mode=pad&width=300&height=200', '300x200P'],
  ])('?%s is args=%s', (query, args) => {
    expect(native(`/photos/a.jpg?${query}`)).toEqual({ src: 'photos/a.jpg', args });
  });
});

test.each([
  ['', { args: '-' }],
  ['?Width=300&HEIGHT=200&Quality=60', { args: '300x200M', quality: '60' }],
  ['?width=0&height=199.6', { args: '-x200' }],
  ['?width=300&height=200&mode=crop', { args: '300x200' }],
])('ImageResize %s', (query, expected) => {
  expect(native(`/Media/x/a.jpg${query}`)).toEqual({ src: 'x/a.jpg', ...expected });
});

describe('DNN', () => {
  test.each([
    ['', { args: '-' }],
    ['w=300&h=200', { args: '300x200MZ' }],
    ['W=300', { args: '300x-Z' }],
    ['MaxWidth=300&maxheight=200', { args: '300x200M' }],
    ['size=xs&w=900&resizemode=Crop', { args: '32x32Z' }],
    ['h=80&resizemode=fitsquare&backcolor=%23ff0000', { args: '80x80PZ', background: '#ff0000' }],
    ['w=30&h=90&resizemode=fill&border=2', { args: '30x90', stretch: 'true' }],
    ['w=30&border=2&BackColor=Navy', { args: '30x-Z', border: '2', borderColor: 'Navy' }],
    ['format=bmp&NoImage=~/none.png', { args: '-', format: 'png', fallback: '~/none.png' }],
    ['gamma=1.5&Brightness=-20&contrast=30', { args: '-', gamma: '1.5', brightness: '-20', contrast: '30' }],
    ['greyscale=1&invert=yes', { args: '-', greyscale: 'true', invert: 'true' }],
    ['greyscale=false&rotateflip=RotateNoneFlipNone', { args: '-' }],
    ['RotateFlip=Rotate90FlipX', { args: '-', rotate: '90', flip: 'x' }],
    ['rotateflip=rotatenoneflipxy', { args: '-', flip: 'xy' }],
  ])('%s', (query, expected) => expect(dnn(query)).toEqual({ src: 'a.jpg', ...expected }));

  test('a placeholder goes to the generator, with its text as text', () => {
    const { route, query } = translate(
      '/dnnimagehandler.ashx?Mode=Placeholder&w=60&H=40&BackColor=red&text=a%26b%3Dc',
    );
    expect(route).toBe('/api/generate/placeholder');
    expect(Object.fromEntries(query)).toEqual({
      width: '60',
      height: '40',
      background: 'red',
      text: 'a&b=c',
    });
  });
});

test.each([
  ['/CropUp/300x200', /Expected <args>\/<path>/],
  ['/dnnimagehandler.ashx?mode=barcode', /mode=file, mode=securefile, mode=placeholder or/],
  ['/dnnimagehandler.ashx?mode=file', /file=<path>/],
])('%s is refused with the cause', (url, message) => expect(() => translate(url)).toThrow(message));

test.each([
  ['/a.jpg?mode=crop-up&width=wide', 'width'],
  ['/a.jpg?mode=crop-up&cropUpBox=0,0,1', 'cropupbox'],
  ['/a.jpg?mode=max&width=1&Width=2', 'width'],
  ['/dnnimagehandler.ashx?mode=file&file=a&rotateflip=Rotate45FlipX', 'rotateflip'],
])('%s reports %s', (url, name) => expect(translate(url).ignored.names).toEqual([name]));

describe('prefixes', () => {
  test.each([
    '/',
    '/login',
    '/setup',
    '/admin/users',
    '/account',
    '/demo',
    `/images/${'a1'.repeat(12)}`,
    '/_next/static/a.png',
    '/api/info',
  ])('%s stays CropUp’s own', (page) => {
    const prefixes = { ...DEFAULT_PREFIXES, imageResize: ['/images'] };
    expect(translate(`${page}?mode=crop-up&width=10`, prefixes)).toBeUndefined();
    expect(translate(page, prefixes)).toBeUndefined();
  });

  test('a picture in a folder named like a page is a picture', () => {
    expect(native('/demo/a.jpg?mode=max').src).toBe('demo/a.jpg');
    expect(translate('/mediathek/a.jpg')).toBeUndefined();
  });

  test('are settings, and can be off', () => {
    const { oldUrls } = readSettings({
      CROPUP_OLD_URLS_IMAGERESIZE: '/files/, /a/b',
      CROPUP_OLD_URLS_EKSPONENT: 'off',
    });
    expect(translate('/a/b/c.jpg', oldUrls).query.get('src')).toBe('c.jpg');
    for (const url of ['/media/c.jpg', '/CropUp/-/c.jpg', '/c.jpg?mode=crop-up'])
      expect(translate(url, oldUrls)).toBeUndefined();
  });

  test('imgix at the root takes all but CropUp’s own paths and the other forms’ URLs', () => {
    const { oldUrls } = readSettings({ CROPUP_OLD_URLS_IMGIX: '/' });
    const read = (url) => Object.fromEntries(translate(url, oldUrls).query);
    expect(read('/a/b.jpg?w=30')).toEqual({ src: 'a/b.jpg', args: '30x-Z' });
    expect(read('/media/b.jpg?w=30&h=30&fit=crop')).toEqual({ src: 'media/b.jpg', args: '30x30Z' });
    expect(read('/media/b.jpg?width=30')).toEqual({ src: 'b.jpg', args: '30x-' });
    expect(read('/CropUp/banner/b.jpg')).toEqual({ src: 'b.jpg', args: 'banner' });
    for (const url of ['/', '/login', '/icon.svg', '/_next/a.js', '/api/config'])
      expect(translate(url, oldUrls)).toBeUndefined();
  });

  test('Umbraco is off until it is given a prefix', () => {
    const url = '/media/a.jpg?width=30&height=30';
    expect(native(url).args).toBe('30x30M');
    const { oldUrls } = readSettings({ CROPUP_OLD_URLS_UMBRACO: '/media' });
    expect(translate(url, oldUrls).query.get('args')).toBe('30x30Z');
  });

  test.each(['/', '/api', '/admin', 'media', 'off /media'])('the setting %s is refused', (value) => {
    expect(() => readSettings({ CROPUP_OLD_URLS_IMAGERESIZE: value })).toThrow(/CROPUP_OLD_URLS_IMAGERESIZE/);
  });
});
