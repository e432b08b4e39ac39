import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { parsePathData } from '../../lib/delivery/generate/drawing/pathData';
import { layOutText } from '../../lib/render/lettering/layOutText';
import { EFFECT_PARAMETERS, checkEffectOptions } from '../../lib/urls/effects/readEffects';
import { BIT_DEPTHS, FILTER_NAMES } from '../../lib/urls/effects/table';
import { BUILT_IN_FONTS } from '../../lib/support/fonts';
import { flat, quarters, useServer } from './support';

const server = useServer(
  { env: { CROPUP_MAX_SIDE: '600' } },
  { 'a.png': quarters(), 'dot.png': flat(1, 1, [1, 2, 3, 4]), 'thin.png': flat(300, 1, [1, 2, 3]) },
);

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 120) };
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys });
const number = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10);
const whole = (min, max) => fc.integer({ min, max });
const colour = fc.constantFrom('red', '#0008', 'transparent', 'fff');
const file = fc.constantFrom('a.png', 'dot.png', 'thin.png');
const words = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'aאب 1(-\n\u202e\u0301\u200d<') }),
);
const font = fc.constantFrom(...BUILT_IN_FONTS);

async function expectPictureOrRefusal(response) {
  if (response.ok) expect((await sharp(await response.arrayBuffer()).metadata()).width).toBeGreaterThan(0);
  else
    expect([response.status, (await response.json()).error.message]).toEqual([
      400,
      expect.stringMatching(/\w/),
    ]);
}

test('any text as an effect’s value is read or refused', () => {
  const value = fc.oneof(words, fc.double().map(String), colour);
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...EFFECT_PARAMETERS), value, { maxKeys: 2 }), (options) => {
      try {
        checkEffectOptions(options);
      } catch (error) {
        expect(error).toMatchObject({ status: 400, code: 'invalid_parameter' });
      }
    }),
  );
});

test('any valid effects render, at the size that info gives', { tags: 'release' }, async () => {
  const query = fc.tuple(
    some({
      gamma: number(0.2, 5),
      contrast: number(-100, 100),
      hue: whole(-360, 360),
      tint: colour,
      edges: fc.boolean(),
    }),
    some({
      trim: fc.boolean(),
      filter: fc.constantFrom(...FILTER_NAMES),
      vignette: fc.boolean(),
      halftone: fc.boolean(),
      bitDepth: fc.constantFrom(...BIT_DEPTHS),
      dpi: whole(1, 10_000),
    }),
    some({
      blur: number(0, 100),
      sharpen: number(0, 10),
      alpha: whole(0, 100),
      background: colour,
      dpr: number(1, 2),
    }),
    some({ rotate: number(-360, 360), radius: whole(0, 99), border: whole(0, 20), borderColor: colour }),
    some({ watermarkSize: whole(1, 100), format: fc.constantFrom('png', 'jpeg', 'gif', 'webp') }),
    fc.oneof(some({ watermark: file }), some({ watermarkText: words })),
    fc.record({ src: file, args: fc.constantFrom('-', '1x1', '30x50P', '60x7Z') }),
  );
  const property = fc.asyncProperty(query, async (parts) => {
    const search = new URLSearchParams(Object.assign({}, ...parts));
    const { width, height } = await sharp(await server.bytes(`/api/img?${search}`)).metadata();
    expect((await server.json(`/api/info?${search}`)).output).toEqual({ width, height });
  });
  await fc.assert(property, runs);
});

test('any text becomes a path of commands and numbers', async () => {
  const property = fc.asyncProperty(
    words,
    font,
    fc.option(whole(1, 99), { nil: undefined }),
    async (text, font, width) => {
      expect((await layOutText(text, { font, width, size: 20 })).path).toMatch(/^[MLQCZ\d .-]*$/);
    },
  );
  await fc.assert(property);
});

test('any query gives a picture or a 400', async () => {
  const query = some({
    text: words,
    font,
    width: whole(0, 99),
    height: whole(0, 99),
    size: number(3, 60),
    padding: whole(0, 30),
    color: colour,
  });
  const property = fc.asyncProperty(fc.constantFrom('text', 'placeholder'), query, async (name, options) =>
    expectPictureOrRefusal(await server.get(`/api/generate/${name}?${new URLSearchParams(options)}`)),
  );
  await fc.assert(property, runs);
});

const pathText = fc
  .string({
    unit: fc.constantFrom(...'LlHvCqTAaZM', ' 1', ' 0', ' 20', '-3', '.5', 'e', ',', '"'),
    maxLength: 16,
  })
  .map((rest) => `M1 1${rest}`);

test('path data is refused, or reads the same a second time', () => {
  expect(parsePathData('m1,2 3-4a1 1 0 011.5.5z')).toEqual({
    segments: ['m1 2', 'l3 -4', 'a1 1 0 0 1 1.5 0.5', 'z'],
  });
  fc.assert(
    fc.property(pathText, (text) => {
      const parsed = parsePathData(text);
      if (parsed.segments) expect(parsePathData(parsed.segments.join(''))).toEqual(parsed);
      else expect(parsed.problem).toMatch(/^expected/);
    }),
  );
});

test('any body gives a picture or a 400', { tags: 'release' }, async () => {
  const at = fc.oneof(number(0, 60), fc.constantFrom(0, 1e-30, 20_000));
  const pattern = fc.oneof(
    some({ type: fc.constant('hatch'), spacing: number(2, 200), angle: number(-360, 360) }, ['type']),
    fc.record({
      type: fc.constantFrom('linear', 'radial'),
      colors: fc.array(colour, { minLength: 2, maxLength: 3 }),
    }),
  );
  const geometry = fc.oneof(
    fc.record({ type: fc.constantFrom('rectangle', 'ellipse'), x: at, y: at, width: at, height: at }),
    fc.record({ type: fc.constant('path'), d: pathText }),
    fc.record({ type: fc.constant('text'), x: at, y: at, text: words }),
  );
  const paint = some({
    fill: fc.oneof(colour, pattern, pattern, fc.jsonValue()),
    stroke: colour,
    strokeWidth: number(0, 200),
  });
  const shape = fc.tuple(geometry, paint).map((parts) => Object.assign({}, ...parts));
  const cells = fc.record({
    color: colour,
    pixels: fc.array(fc.oneof(fc.tuple(whole(-1, 4), whole(0, 4)), fc.jsonValue()), { maxLength: 2 }),
  });
  const call = fc.oneof(
    fc.tuple(
      fc.constant('drawing'),
      fc.record({ width: whole(1, 60), height: whole(1, 60), shapes: fc.array(shape, { maxLength: 2 }) }),
    ),
    fc.tuple(
      fc.constant('pixels?dpr=1.3'),
      fc.record({
        pixelsWide: whole(1, 9),
        pixelsHigh: whole(1, 9),
        pixelSize: whole(1, 9),
        payload: fc.array(cells, { maxLength: 2 }),
      }),
    ),
    fc.tuple(fc.constantFrom('drawing', 'pixels'), fc.jsonValue()),
  );
  const property = fc.asyncProperty(call, async ([name, body]) =>
    expectPictureOrRefusal(await server.api('POST', `/api/generate/${name}`, JSON.stringify(body))),
  );
  await fc.assert(property, { numRuns: runs.numRuns * 2 });
});
