import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, test } from 'vitest';
import { generatorUrl } from '../../lib/crop/url';
import { registerGenerator } from '../../lib/delivery/generate/registry';
import { layOutText } from '../../lib/render/lettering/layOutText';
import { failure } from '../support/client';
import { decode } from '../support/pictures';
import {
  BLACK,
  BLUE,
  RED,
  WHITE,
  expectNear,
  flat,
  inkOf,
  pictureOf,
  post,
  refusal,
  useServer,
} from './support';

// Inside the project, so that the site's bundle finds the packages.
const folder = mkdtempSync(path.resolve('node_modules', '.cropup-test-'));
afterAll(() => rmSync(folder, { recursive: true }));
const site = `
  import { registerGenerator } from './lib/delivery/generate/registry';
  registerGenerator('bar', {
    plan: ({ parameters }) => parameters.integer('percent', 0, 100),
    draw: (percent) => ({ width: 100, height: 4, svg: '<rect height="4" fill="red" width="' + percent + '"/>' }),
  });
  registerGenerator('stamp', {
    plan: () => null,
    draw: () => ({ width: 3, height: 2, file: Buffer.from('${(await flat(3, 2, [0, 0, 255])).toString('base64')}', 'base64') }),
  });`;
const outfile = path.join(folder, 'site.mjs');
buildSync({
  stdin: { contents: site, resolveDir: '.' },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
writeFileSync(path.join(folder, 'fonts.conf'), '<fontconfig></fontconfig>');

const server = useServer(
  { env: { NODE_OPTIONS: `--import ${pathToFileURL(outfile)}` } },
  { 'a.png': flat(200, 99, [0, 0, 0]) },
);
const fontless = useServer(
  { env: { FONTCONFIG_FILE: path.join(folder, 'fonts.conf') } },
  { 'a.png': flat(200, 99, [0, 0, 0]) },
);

const generated = (name, options) => pictureOf(server.get(generatorUrl(name, options)));
const posted = (name, body) => post(server, `/api/generate/${name}`, body);
const CLEAR = [0, 0, 0, 0];

describe('placeholder', () => {
  test('it has its size and colours, with the dimensions in the middle', async () => {
    const options = { width: 300, height: 120, background: 'blue', color: '#f00' };
    const picture = await generated('placeholder', options);
    const { left, right, top, bottom } = inkOf(picture);
    expect([picture.width, picture.height, picture.at(0, 0)]).toEqual([300, 120, BLUE]);
    expectNear([(left + right) / 2, (top + bottom) / 2], [150, 60], 1);
    expect(picture.data.includes(Buffer.from(RED))).toBe(true);
    expect(
      (await generated('placeholder', { ...options, text: '300 × 120' })).data.equals(picture.data),
    ).toBe(true);
    expect(inkOf(await generated('placeholder', { ...options, text: '' })).count).toBe(0);
  });

  test('long text stays inside, and dpr adds pixels', async () => {
    const picture = await generated('placeholder', {
      width: 60,
      text: 'Wide words '.repeat(18),
      size: 40,
      dpr: 2,
    });
    const { left, top, right, bottom } = inkOf(picture);
    expect([picture.height, Math.min(left, top) >= 8, Math.max(right, bottom) <= 112]).toEqual([
      120,
      true,
      true,
    ]);
  });

  test('it is cached and revalidated as a crop is', async () => {
    const url = '/api/generate/placeholder?width=33&format=auto';
    const accept = { accept: 'image/webp' };
    const { headers } = await server.get(url, accept);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'image/webp',
      vary: 'Accept',
      'x-cache': 'MISS',
    });
    expect((await server.get(`${url}&height=33`, accept)).headers.get('x-cache')).toBe('HIT');
    expect((await server.get(url, { ...accept, 'if-none-match': headers.get('etag') })).status).toBe(304);
  });
});

describe('text', () => {
  test('it is sized to fit, on a clear or solid background', async () => {
    const picture = await generated('text', { text: 'HIH', size: 60, color: 'red' });
    const { left, right } = inkOf(picture);
    expect([picture.height, picture.at(0, 0)[3], picture.at(8, 36)]).toEqual([72, 0, RED]);
    expect(Math.max(left, picture.width - right)).toBeLessThan(8);
    expect((await generated('text', { text: 'HIH', background: 'blue' })).at(0, 0)).toEqual(BLUE);
    expectNear((await generated('text', { text: 'HIH', padding: 20, format: 'jpg' })).at(0, 0), WHITE);
  });

  test('it wraps to a width, inside a word if it must', async () => {
    const style = { size: 20, lineHeight: 1.5, width: 80, padding: 5 };
    expect(await generated('text', { ...style, text: 'three small words' })).toMatchObject({
      width: 80,
      height: 100,
    });
    const long = await generated('text', { ...style, text: 'W'.repeat(12) });
    expect([long.height, inkOf(long).right <= 75]).toEqual([130, true]);
    expect(inkOf(await generated('text', { ...style, text: 'I', align: 'right' })).left).toBeGreaterThan(65);
  });

  test('markup is drawn letter by letter', async () => {
    const text = '</path><rect width="999" height="999"/>&amp;';
    const picture = await generated('text', { text, font: 'mono', size: 20 });
    expectNear([picture.width], [text.length * 20 * 0.602]);
    expect(inkOf(picture, CLEAR).count).toBeLessThan((picture.width * picture.height) / 3);
  });

  test('right-to-left words are in order, joined, and drawn in any font', async () => {
    const pathOf = async (text, font = 'sans') => (await layOutText(text, { font, size: 20 })).path;
    // U+202D forces the letters that follow to run from left to right.
    expect(await pathOf('a אבג b')).toBe(await pathOf('\u202da גבא b'));
    expect(await pathOf('אבג', 'serif')).toBe(await pathOf('אבג'));
    expect(await pathOf('بب')).toBe(await pathOf('\ufe91\ufe90'));
  });

  test.each([
    '/api/generate/text?text=Grüße,+мир,+שלום,+日本&font=serif-italic',
    '/api/generate/placeholder?width=200',
    '/img/-/a.png?watermarkText=Sample&format=png',
  ])('%s is the same on a machine with no fonts', async (url) => {
    const bytes = await fontless.bytes(url);
    expect(bytes.equals(await server.bytes(url))).toBe(true);
    expect(inkOf(await decode(bytes)).count).toBeGreaterThan(100);
  });
});

describe('pixels', () => {
  const payload = [
    {
      color: 'red',
      pixels: [
        [0, 0],
        [2, 1],
      ],
    },
    { color: '#12345680', pixels: [[2, 1]] },
  ];
  const grid = { pixelsWide: 3, pixelsHigh: 2, pixelSize: 7, payload };

  test('every pixel has exactly its cell’s colour', async () => {
    const { width, height, at } = await pictureOf(posted('pixels', grid));
    const cells = [
      [RED, CLEAR, CLEAR],
      [CLEAR, CLEAR, [0x12, 0x34, 0x56, 0x80]],
    ];
    expect([width, height]).toEqual([21, 14]);
    for (let y = 0; y < 14; y++)
      for (let x = 0; x < 21; x++) expect(at(x, y)).toEqual(cells[Math.floor(y / 7)][Math.floor(x / 7)]);
  });

  test('it takes a background, and answers in base64 on request', async () => {
    const response = await posted('pixels?encoding=base64', { ...grid, background: 'blue' });
    expect(response.headers.get('content-type')).toMatch(/^text\/plain/);
    expect((await pictureOf(fetch(`data:image/png;base64,${await response.text()}`))).at(10, 3)).toEqual(
      BLUE,
    );
  });

  test.each([
    [{ pixelsWide: 2 }, /^400 invalid_body: payload\[0\].pixels: \[2, 1\] is outside the grid/],
    [{ pixelSize: 0 }, /^400 invalid_body: pixelSize: expected a whole number from 1/],
    [{ pixelSize: 2000 }, /^400 output_too_large/],
    [
      { payload: [{ color: 'reddish', pixels: [] }] },
      /^400 invalid_body: payload\[0\].color: expected a CSS colour/,
    ],
  ])('%j is refused', async (change, message) => {
    expect(await refusal(posted('pixels', { ...grid, ...change }))).toMatch(message);
  });
});

describe('drawing', () => {
  const canvas = (...shapes) => ({ width: 100, height: 100, shapes });
  const draw = (...shapes) => pictureOf(posted('drawing', canvas(...shapes)));
  const box = { x: 0, y: 0, width: 100, height: 100 };

  test('shapes are painted in order', async () => {
    const { at } = await draw(
      { type: 'rectangle', ...box, height: 50, fill: 'red' },
      { type: 'path', d: 'M50,0h50v100l-50 0z', fill: 'blue' },
      { type: 'line', x1: 0, y1: 20, x2: 100, y2: 20, strokeWidth: 4 },
    );
    expect([at(9, 9), at(60, 9), at(60, 19), at(9, 60)]).toEqual([RED, BLUE, BLACK, CLEAR]);
  });

  test('an ellipse is anti-aliased', async () => {
    const { at, data } = await draw({ type: 'ellipse', ...box, fill: 'red' });
    expect([at(50, 50), at(5, 5)]).toEqual([RED, CLEAR]);
    expect(new Set(data.filter((_, index) => index % 4 === 3)).size).toBeGreaterThan(20);
  });

  test('fills are hatched or graded', async () => {
    const filled = (fill) => draw({ type: 'rectangle', ...box, fill });
    const hatch = await filled({
      type: 'hatch',
      color: 'red',
      background: 'blue',
      angle: 0,
      spacing: 10,
      lineWidth: 4,
      cross: true,
    });
    expect([hatch.at(7, 11), hatch.at(11, 7), hatch.at(17, 17)]).toEqual([RED, RED, BLUE]);
    const linear = await filled({ type: 'linear', colors: ['red', 'blue'], angle: 90 });
    expectNear(
      [...linear.at(9, 0), ...linear.at(90, 50), ...linear.at(9, 99)],
      [...RED, 127, 0, 127, 255, ...BLUE],
      4,
    );
    const radial = await filled({ type: 'radial', colors: ['red', 'blue'] });
    expectNear([...radial.at(50, 50), ...radial.at(0, 0)], [...RED, ...BLUE], 6);
  });

  test('text aligns on its x', async () => {
    const { left, right, top } = inkOf(
      await draw({ type: 'text', x: 50, y: 40, text: '<H>', align: 'center' }),
    );
    expectNear([(left + right) / 2, top], [50, 43]);
  });

  const path = (d) => ({ type: 'path', d });
  test.each([
    [canvas(path('M0 0"/><image href="x')), /shapes\[0\].d: expected 2 numbers/],
    [canvas(path('M0 0L1e9 0')), /from -20000 to 20000 for L/],
    [canvas(path(`M0 0${'l1 1'.repeat(2000)}`)), /2001 path segments/],
    [
      canvas({ type: 'ellipse', ...box, fill: { type: 'linear', colors: ['red'] } }),
      /shapes\[0\].fill.colors: expected a list of 2/,
    ],
    [canvas({ type: 'star' }), /shapes\[0\].type: .*rectangle/],
    [canvas(...Array(1001).fill(path('M0 0'))), /0 to 1000 items/],
    [{ ...canvas(...Array(7).fill(path('M0 0'))), width: 4000, height: 4000 }, /megapixels to paint/],
  ])('bad drawing %# is refused', async (body, message) => {
    const answer = await refusal(posted('drawing', body));
    expect(answer).toMatch(/^400 invalid_body/);
    expect(answer).toMatch(message);
  });
});

describe('routes', () => {
  test.each([
    ['placeholder?width=4097', 400, 'output_too_large'],
    ['placeholder?width=3000&dpr=2', 400, 'output_too_large'],
    ['text?text=WWWWWWWW&size=1000', 400, 'output_too_large'],
    ['text', 400, 'invalid_parameter'],
    [`text?text=${'a'.repeat(1001)}`, 400, 'invalid_parameter'],
    ['text?text=a&font=/etc/font', 400, 'invalid_parameter'],
    ['pixels', 405, 'method_not_allowed'],
    ['constructor', 404, 'not_found'],
    ['captcha', 404, 'not_found'],
    ['bar?percent=101', 400, 'invalid_parameter'],
  ])('bad request %# is refused', async (url, ...expected) => {
    expect(await failure(server.get(`/api/generate/${url}`))).toEqual(expected);
  });

  test('a site registers its own generators from another bundle', async () => {
    const { at } = await generated('bar', { percent: 30 });
    expect([at(29, 1), at(30, 1)]).toEqual([RED, CLEAR]);
    expect((await generated('stamp', { dpr: 2 })).at(5, 3)).toEqual(BLUE);
  });

  test.each(['text', 'captcha', 'A/b'])('it cannot take the name %s', (name) => {
    expect(() => registerGenerator(name, { plan() {}, draw() {} })).toThrow(/Cannot register/);
  });
});
