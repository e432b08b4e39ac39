import fc from 'fast-check';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { framesOf, pdfOf, solidBmp } from '../support/madeFiles';
import { positionPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const server = useServer({
  env: { CROPUP_MAX_SIDE: '600', CROPUP_MAX_OUTPUT_PIXELS: '500000', CROPUP_MAX_SOURCE_MEGAPIXELS: '2' },
});
const files = {};
let id;
beforeAll(async () => {
  for (const format of ['jpeg', 'png', 'webp', 'tiff'])
    files[format] = await positionPicture(531, 277).toFormat(format).toBuffer();
  files.gif = await (await framesOf(31, 17, ['red', 'blue'])).gif().toBuffer();
  files.bmp = solidBmp(5, 300, [1, 2, 3]);
  files.pdf = pdfOf([[30, 20, '0 0 9 9 re f']]);
  for (const [name, bytes] of Object.entries(files)) ({ id } = await server.upload(name, bytes));
});

const names = fc.constantFrom('jpeg', 'png', 'webp', 'tiff', 'gif', 'bmp', 'pdf');
const orJunk = (good) =>
  fc.oneof({ arbitrary: good.map(String), weight: 12 }, fc.string({ unit: 'binary', maxLength: 6 }));
const joined = (separator, ...parts) => fc.tuple(...parts).map((list) => list.join(separator));
const side = fc.oneof(fc.nat(3), fc.nat(400), fc.constant('-'));

test('any query gets a picture of the size that info promises, or a 4xx', async () => {
  const args = joined(
    '',
    joined('x', side, side),
    fc.constantFrom('', 'g(1,0)', 'b(0.999,0,1,0.001)'),
    fc.constantFrom('', 'thumb'),
    fc.constantFrom('', 'M', 'P', 'R'),
    fc.constantFrom('', 'Z'),
  );
  const queries = fc.record(
    {
      src: orJunk(names),
      args: orJunk(args),
      dpr: orJunk(fc.constantFrom(1, 1.01, 1.5, 4)),
      format: orJunk(fc.constantFrom('png', 'jpg', 'webp', 'gif')),
      background: orJunk(fc.constantFrom('red', '0008', 'transparent')),
      rect: orJunk(joined(',', fc.nat(3), fc.nat(3), fc.nat(14), fc.nat(14))),
    },
    { requiredKeys: ['src', 'args'] },
  );
  let pictures = 0;
  await fc.assert(
    fc.asyncProperty(queries, async (query) => {
      const response = await server.get(`/api/img?${new URLSearchParams(query)}`);
      if (!response.ok) return void expect([400, 404]).toContain(response.status);
      const { output } = await server.json(`/api/info?${new URLSearchParams(query)}`);
      expect(await sharp(await response.arrayBuffer()).metadata()).toMatchObject(output);
      pictures++;
    }),
    { numRuns: 400 },
  );
  expect(pictures).toBeGreaterThan(100);
});

test('any JSON is saved or gets a 4xx', async () => {
  const field = fc.constantFrom(
    'focus',
    'area',
    'overrides',
    'alt',
    'path',
    'private',
    'maxAge',
    '__proto__',
  );
  await fc.assert(
    fc.asyncProperty(field, fc.json({ maxDepth: 2, stringUnit: 'binary' }), async (name, json) => {
      expect([200, 400]).toContain(
        (await server.api('PATCH', `/api/images/${id}`, `{"${name}":${json}}`)).status,
      );
    }),
    { numRuns: 200 },
  );
});

test('a file with damaged bytes is refused, or else renders', { tags: 'release' }, async () => {
  const damage = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(names, damage, async (name, changes) => {
      const bytes = Buffer.from(files[name]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const response = await server.tryUpload('damaged', bytes, { onConflict: 'replace' });
      if (!response.ok) return void expect([413, 415, 422]).toContain(response.status);
      for (const args of ['9x9', '-']) expect((await server.get(`/img/${args}/damaged`)).status).toBe(200);
    }),
    { numRuns: 120 },
  );
});
