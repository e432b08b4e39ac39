import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { imageAttributes } from '../../components/image/imageAttributes';
import { BLUE, LIME, RED, expectNear, flat, inkOf, pictureOf, quarters, useServer } from '../effects/support';
import { failure } from '../support/client';
import { svgOf } from '../support/madeFiles';
import { decode, difference, solidPicture } from '../support/pictures';
import { FOCUS, IGNORED, expectCrop, position, sizeOf } from './forms';

const withOrientation = async (orientation) =>
  sharp(await quarters())
    .withMetadata({ orientation })
    .png()
    .toBuffer();
const ORIENTATIONS = [1, 2, 3, 4, 5, 6, 7, 8];

const server = useServer(
  { env: { CROPUP_MAX_SIDE: '1000', CROPUP_MAX_OUTPUT_PIXELS: '600000', CROPUP_OLD_URLS_UMBRACO: '/u' } },
  {
    'a.png': position(),
    'long.png': solidPicture(500, 4000).png().toBuffer(),
    'logo.svg': svgOf('width="120" height="30"', ''),
    'quarters.png': quarters(),
    'brick.png': flat(200, 100, [160, 80, 40]),
    ...Object.fromEntries(ORIENTATIONS.map((each) => [`exif${each}.png`, withOrientation(each)])),
  },
);
const shown = (url) => pictureOf(server.get(`${url}&format=png`));

describe('the limits', () => {
  test.each([
    ['/imgix/a.png?w=700&fit=max&dpr=3', '800x600'],
    ['/imgix/a.png?w=100&h=9999&fit=max', '100x75'],
    ['/imgix/logo.svg?w=9999&fit=max', '120x30'],
    ['/img/9999x9999M/a.png', '800x600'],
    ['/img/5000x5000/a.png', '600x600'],
    ['/img/100x-/long.png?dpr=2', '200x1600'],
  ])('hold for the output, not the box: %s', async (url, size) => {
    expect(await sizeOf(server, url)).toBe(size);
  });

  test.each([
    ['/imgix/a.png?w=8000&h=2000&fit=crop', 4],
    ['/imgix/a.png?w=4000&h=4000&fit=fill', 1],
    ['/imgix/a.png?w=2000&dpr=8', 4 / 3],
    ['/imgix/a.png?w=0.9&dpr=8', 4 / 3],
    ['/imgix/a.png?h=300&ar=5:1&fit=crop', 5],
    ['/u/a.png?width=3000&height=1000&rxy=0.2,0.2', 3],
    ['/media/a.png?width=2000&height=2000&mode=stretch&paddingWidth=100', 1],
    ['/CropUp/4000x1000Z/a.png', 4],
    ['/dnnimagehandler.ashx?mode=file&file=a.png&w=4000', 4 / 3],
    ['/dnnimagehandler.ashx?mode=placeholder&w=4000&h=1000', 4],
    ['/img/4000x-Z/a.png', 4 / 3],
    ['/img/500x-/long.png', 1 / 8],
  ])('scale %s down, in its shape', async (url, ratio) => {
    const { width, height } = await decode(await server.bytes(url));
    expect(width / height / ratio).toBeCloseTo(1, 2);
    const share = Math.max(width / 1000, Math.sqrt((width * height) / 600_000));
    expect(share).toBeGreaterThan(0.99);
    expect(share).toBeLessThanOrEqual(1);
  });

  test('refuse a native URL that gives both sides', async () => {
    for (const args of ['1001x100Z', '900x900Z'])
      expect(await failure(server.get(`/img/${args}/a.png`))).toEqual([400, 'output_too_large']);
  });

  test('let every candidate of a long picture through', async () => {
    const { srcset } = imageAttributes({ src: 'long.png', width: 300, baseUrl: server.url });
    const urls = srcset.split(', ').map((candidate) => candidate.split(' ')[0]);
    expect(urls.length).toBeGreaterThan(2);
    for (const url of urls) expect((await fetch(url)).status, url).toBe(200);
  });
});

test.each([
  ['/imgix/a.png?w=100&h=100&fit=crop&crop=face', '100x100', 'crop'],
  ['/imgix/a.png?w=100&h=100&fit=cover', '100x75', 'fit'],
  ['/imgix/a.png?w=100&h=auto', '100x75', 'h'],
  ['/imgix/a.png?w=100px&h=60', '80x60', 'w'],
  ['/imgix/a.png?w=400&w=100', '100x75', 'w'],
  ['/imgix/a.png?w=100&w=100', '100x75', null],
  ['/imgix/a.png?w=100&page=3', '100x75', null],
  ['/imgix/a.png?w=100&fm=jxr&q=high&dpr=0&bg=nocolour&dpi=x&page=0', '100x75', 'fm, q, dpr, bg, dpi, page'],
  ['/imgix/a.png?w=100&max-w=50', '100x75', 'max-w'],
  ['/media/a.png?width=100&watermark=logo', '100x75', 'watermark'],
  ['/u/a.png?width=100&height=100&rmode=fit', '100x100', 'rmode'],
  ['/u/a.png?width=100&quality=0&format=tga', '100x75', 'quality, format'],
  ['/media/a.png?width=100&height=undefined&mode=carve&background=x', '100x75', 'height, mode, background'],
  ['/dnnimagehandler.ashx?mode=file&file=a.png&w=100&gamma=9&backcolor=x', '100x75', 'gamma, backcolor'],
])('%s falls back, and says so', async (url, size, names) => {
  expect(await sizeOf(server, url)).toBe(size);
  expect((await server.get(url)).headers.get(IGNORED)).toBe(names);
});

test('native URLs stay strict, and so does an expiry', async () => {
  for (const url of [
    '/img/9x9/a.png?quality=0',
    '/img/9x9/a.png?dpr=1&dpr=2',
    '/imgix/a.png?expires=soon&s=1',
  ])
    expect(await failure(server.get(url)), url).toEqual([400, 'invalid_parameter']);
});

describe('imgix', () => {
  test('max-w and max-h cut what is over them', async () => {
    await server.patch(server.records['a.png'].id, FOCUS);
    await expectCrop(server, '/imgix/a.png?fm=png&fit=crop&max-w=100', '100x600', [670, 0, 100, 600]);
    await expectCrop(server, '/imgix/a.png?fm=png&fit=crop&w=400&max-h=100', '400x100', [0, 0, 800, 200]);
    await expectCrop(server, '/imgix/a.png?fm=png&fit=crop&h=300&max-w=500', '400x300');
  });

  test.each(ORIENTATIONS)('orient stands in for a file’s own orientation of %i', async (own) => {
    for (const wanted of ORIENTATIONS) {
      const expected = await server.bytes(`/img/-/exif${wanted}.png?format=png`);
      const given = await server.bytes(`/imgix/exif${own}.png?fm=png&orient=${wanted}`);
      expect(await difference(given, expected), `orient=${wanted}`).toBeLessThan(1);
    }
  });

  test('orient takes degrees, and the size is that of the turned picture', async () => {
    const { width, height, at } = await shown('/imgix/quarters.png?orient=90&w=20');
    expect([width, height, at(2, 2), at(17, 2)]).toEqual([20, 40, BLUE, RED]);
  });

  test('rot turns left within the frame, and leaves no corner empty', async () => {
    const { width, height, at } = await shown('/imgix/quarters.png?rot=90');
    expect([width, height, at(5, 5), at(5, 35)]).toEqual([80, 40, LIME, RED]);
    for (const degrees of [1, 30, 135, 359]) {
      const tilted = await shown(`/imgix/brick.png?rot=${degrees}`);
      expect([tilted.width, tilted.height, inkOf(tilted, [160, 80, 40, 255]).count]).toEqual([200, 100, 0]);
    }
  });
});

test('ImageSharp’s rcolor fills the margins', async () => {
  expectNear((await shown('/u/brick.png?width=100&height=100&rmode=pad&rcolor=0000ff')).at(50, 2), BLUE);
});

describe('ImageProcessor and ImageResizer', () => {
  test.each([
    ['brightness=20', [211, 131, 91]],
    ['contrast=50', [176, 56, 0]],
    ['gamma=2', [100, 25, 6]],
    ['hue=240', [40, 40, 160]],
    ['hue=60', [160, 160, 40]],
    ['alpha=50', [160, 80, 40, 128]],
  ])('%s', async (query, colour) => {
    expectNear((await shown(`/media/brick.png?${query}`)).at(9, 9), colour);
  });

  test.each([
    ['rotate=450', 'rotate=90'],
    ['flip=horizontal', 'flip=x'],
    ['flip=both', 'flip=xy'],
    ['roundedcorners=12', 'radius=12'],
    ['saturation=-100', 'saturation=-100'],
    ['hue=90&hue.rotate=true', 'hue=90'],
    ['blur=21&sigma=2', 'blur=2'],
    ['paddingWidth=5&bgcolor=navy', 'border=5&borderColor=navy&background=navy'],
    ['paddingWidth=5&paddingColor=red', 'border=5&borderColor=red'],
    [
      'watermark=Proof&color=fff&fontopacity=50',
      'watermarkText=Proof&watermarkColor=fff&watermarkOpacity=50&watermarkPosition=center',
    ],
  ])('%s is %s', async (old, native) => {
    const [given, expected] = await Promise.all(
      [`/media/quarters.png?${old}`, `/img/-/quarters.png?${native}`].map((url) => server.get(url)),
    );
    expect([given.status, given.headers.get(IGNORED)]).toEqual([200, null]);
    expect(given.headers.get('etag')).toBe(expected.headers.get('etag'));
    expect(given.headers.get('etag')).not.toBe((await server.get('/media/quarters.png')).headers.get('etag'));
  });
});

describe('under a size step', () => {
  const guarded = useServer({ env: { CROPUP_SIZE_STEP: '100' } }, { 'a.png': position() });
  test.each([
    ['/media/a.png?width=100&roundedcorners=10&alpha=100', 'roundedcorners, alpha'],
    ['/imgix/a.png?w=100&orient=6', 'orient'],
  ])('%s gives the picture without its effects', async (url, names) => {
    const { status, headers } = await guarded.get(url);
    expect([status, headers.get(IGNORED)]).toEqual([200, names]);
  });
});
