import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { environmentSchema } from './environment';
import { readSettings } from './readSettings';
import { parseSiteConfig } from './siteConfig';

const NAMES = Object.keys(environmentSchema.shape);
const parse = (text, encoding = 'utf8') => parseSiteConfig(Buffer.from(text, encoding), 'cropup.config.json');
const SITE = JSON.stringify(
  { referenceWidth: 800, aliases: [{ alias: 'hero', name: 'Große Bühne', width: 16, height: 9 }] },
  null,
  2,
);

function isReadOrRefused(read) {
  try {
    read();
  } catch (error) {
    expect(error).toMatchObject({ code: 'invalid_setting' });
  }
}

test('nothing needs setting', () => {
  expect(readSettings({ PORT: '', CROPUP_URL: 'a site’s own' })).toMatchObject({
    ...{ port: 3000, host: '127.0.0.1', warnings: [expect.stringContaining('CROPUP_URL')] },
    limits: {
      uploadBytes: 100 * 1024 * 1024,
      originalPixels: 210e6,
      frames: 1000,
      side: 4096,
      waiting: 256,
      renderMs: 30_000,
    },
    site: {
      referenceWidth: 620,
      referenceHeight: 480,
      aliases: [{ alias: 'thumb' }, { alias: 'portrait' }, { alias: 'banner' }],
    },
  });
});

test('an alias that cannot be served, and a weak token, are warned of', () => {
  const { warnings } = readSettings({ CROPUP_MAX_SIDE: '500', CROPUP_API_TOKEN: 'short' });
  expect(warnings).toEqual([
    expect.stringContaining('"banner" is over'),
    expect.stringContaining('CROPUP_API_TOKEN'),
  ]);
});

test('origins are spelled as browsers do, and the public one may always pick', () => {
  const variables = {
    CROPUP_PICKER_ORIGINS: 'https://CMS.example.com:443/',
    CROPUP_PUBLIC_URL: 'https://example.com/a/b/',
  };
  expect(readSettings(variables)).toMatchObject({
    basePath: '/a/b',
    pickerOrigins: ['https://cms.example.com', 'https://example.com'],
  });
});

test('every setting is documented', () => {
  const manual = readFileSync('docs/settings.md', 'utf8');
  expect(NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.each([
  [{ PORT: '70000' }, /^PORT: expected a number from 0 to 65535/],
  [{ CROPUP_FORMATS: 'webp,jxl' }, /^CROPUP_FORMATS\[1\]/],
  [{ CROPUP_REQUIRE_SIGNED: 'maybe' }, /^CROPUP_REQUIRE_SIGNED: expected on or off/],
  [{ CROPUP_REQIRE_SIGNED: 'on' }, /Did you mean CROPUP_REQUIRE_SIGNED/],
  [{ CROPUP_TRUSTED_PROXIES: '10.0.0.0/33' }, /^CROPUP_TRUSTED_PROXIES/],
  [{ DATABASE_URL: 'mysql://user:secret@db' }, /^DATABASE_URL: expected file:<path> or postgresql:\/\/…\.$/],
  [{ CROPUP_PUBLIC_URL: 'https://example.com/pictures?a' }, /^CROPUP_PUBLIC_URL: .* with no \?/],
  [{ CROPUP_PICKER_ORIGINS: 'https://*.example.com' }, /^CROPUP_PICKER_ORIGINS\[0\]: expected an origin/],
  [{ CROPUP_PICKER_ORIGINS: 'https://example.com/admin' }, /^CROPUP_PICKER_ORIGINS\[0\]: .* no path/],
  [{ CROPUP_CONFIG: 'nowhere.json' }, /^CROPUP_CONFIG: cannot read nowhere.json/],
])('%j stops the start by name', (variables, message) => {
  expect(() => readSettings(variables)).toThrow(message);
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${SITE}`)],
  ['CRLF', Buffer.from(SITE.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${SITE}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${SITE}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(SITE, 'utf16le')],
])('a settings file saved with %s reads the same', (_how, bytes) => {
  expect(parse(bytes)).toEqual({
    referenceWidth: 800,
    referenceHeight: 480,
    aliases: JSON.parse(SITE).aliases,
  });
});

test.each([
  [SITE.replace('referenceWidth', 'refWidth'), /refWidth/],
  [SITE.replace('"hero"', '"Hero"'), /aliases\[0\]\.alias: expected lower-case/],
  [SITE.replace('16', '"16"'), /aliases\[0\]\.width: expected a whole number/],
  [SITE.replace('800,', '800'), /not valid JSON \(line 3\)/],
  [
    '{"aliases":[{"alias":"a","width":1,"height":1},{"alias":"a","width":2,"height":2}]}',
    /"a" is listed twice/,
  ],
  ['\r\n', /the file is empty/],
  [Buffer.from(SITE, 'latin1'), /Save it as UTF-8/],
])('bad settings file %# is refused by its cause', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('any environment or settings file is read, or refused as a bad setting', () => {
  const value = fc.oneof(fc.string(), fc.double().map(String), fc.webUrl());
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), value, (name, text) =>
      isReadOrRefused(() => readSettings({ [name]: text })),
    ),
  );
  const keyed = (keys, values) => fc.dictionary(fc.constantFrom(...keys), values);
  const alias = keyed(
    ['alias', 'name', 'width', 'height', 'keepClear', 'format', 'effects'],
    fc.jsonValue({ maxDepth: 1 }),
  );
  const site = keyed(['aliases', 'referenceWidth'], fc.oneof(fc.array(alias), fc.jsonValue({ maxDepth: 1 })));
  fc.assert(
    fc.property(fc.oneof(site.map(JSON.stringify), fc.uint8Array()), (file) =>
      isReadOrRefused(() => parse(file)),
    ),
  );
});

test('reading the settings loads no picture library', async () => {
  const { metafile } = await build({
    entryPoints: ['lib/settings/readSettings.ts'],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  });
  const packages = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map((each) => each.path));
  expect(packages).toContain('zod');
  expect(packages).not.toContain('sharp');
});
