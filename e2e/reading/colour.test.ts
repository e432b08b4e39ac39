import sharp from 'sharp';
import { expect, test } from 'vitest';
import { SRGB } from '../../lib/render/colour/primaries';
import { profileOf } from '../../lib/render/colour/profiles';
import { writeBox } from '../../lib/render/decoders/heif/boxes';
import { tiffOf, tiffPage, version5Bmp, withPngChunks } from '../support/madeFiles';
import { fixture, heifGrid, nclx } from '../support/madeHeif';
import { gap, solidPicture } from '../support/pictures';
import { useReader } from './support';

const { show } = useReader();

// One green, as each colour space writes it.
const GREEN = [40, 160, 70];
const IN_P3 = [80, 158, 82];
const IN_ADOBE_RGB = [96, 159, 78];
const IN_PQ = [98, 119, 88];
const LINEAR = [0.0212, 0.3515, 0.0612];
const LINEAR_PROFILE = profileOf(SRGB, (value) => value);
const P3_CHUNK = { cICP: Buffer.of(12, 13, 0, 1) };

const solid = (colour) => solidPicture(512, 256, `rgb(${colour})`);
const png = async (colour, chunks) => withPngChunks(await solid(colour).png().toBuffer(), chunks);
const avif = async (colour, ...properties) =>
  heifGrid(await solid(colour).avif({ quality: 95, effort: 0, bitdepth: 10 }).toBuffer(), {
    width: 512,
    height: 256,
    properties,
  });
const p3Profile = async () =>
  (await sharp(await solid(GREEN).withIccProfile('p3').png().toBuffer()).metadata()).icc;

async function cameraJpeg(colour, space) {
  const exif = Buffer.concat([
    Buffer.from('Exif\0\0'),
    tiffOf({ 0x8769: { 0xa001: space, 0xa005: { 1: Buffer.from('R03\0') } } }),
  ]);
  const jpeg = await solid(colour).jpeg().toBuffer();
  return Buffer.concat([Buffer.of(0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2), exif, jpeg.subarray(2)]);
}

test.each([
  ['an AVIF that names Display P3', () => avif(IN_P3, nclx(12, 13))],
  ['an AVIF in PQ', () => avif(IN_PQ, nclx(9, 16))],
  [
    'an AVIF whose profile goes before its numbers',
    async () => avif(IN_P3, nclx(9, 16), writeBox('colr', 'prof', await p3Profile())),
  ],
  ['a PNG that names Display P3', () => png(IN_P3, P3_CHUNK)],
  ['a PNG in PQ', () => png(IN_PQ, { cICP: Buffer.of(9, 16, 0, 1) })],
  ['a PNG in limited range', () => png([50, 153, 76], { cICP: Buffer.of(1, 13, 0, 0) })],
  ['a PNG whose numbers go before its gamma', () => png(IN_P3, { ...P3_CHUNK, gAMA: [100_000] })],
  ['a PNG with a gamma of 1', () => png([5, 90, 16], { gAMA: [100_000] })],
  ['a PNG with the usual gamma', () => png(GREEN, { gAMA: [45_455] })],
  ['a PNG whose sRGB chunk goes before its gamma', () => png(GREEN, { sRGB: Buffer.of(0), gAMA: [100_000] })],
  [
    'a PNG with primaries of its own',
    () => png(IN_ADOBE_RGB, { cHRM: [31_270, 32_900, 64_000, 33_000, 21_000, 71_000, 15_000, 6000] }),
  ],
  ['a PNG whose primaries are all zero', () => png(GREEN, { cHRM: Array(8).fill(0) })],
  ['a JPEG in Adobe RGB by its EXIF', () => cameraJpeg(IN_ADOBE_RGB, 0xffff)],
  ['a JPEG that has since been converted to sRGB', () => cameraJpeg(GREEN, 1)],
  [
    'a float TIFF with a profile',
    () => tiffOf(tiffPage(512, 256, Float32Array.from(LINEAR), { 34675: LINEAR_PROFILE })),
  ],
  [
    'a float TIFF without one',
    () =>
      tiffOf(
        tiffPage(
          512,
          256,
          Float32Array.from(GREEN, (value) => value / 255),
        ),
      ),
  ],
])('%s is served in sRGB', async (_kind, make) => {
  const bytes = await make();
  for (const args of ['-', '20x10']) expect(gap((await show(bytes, args)).at(5, 5), GREEN)).toBeLessThan(8);
});

test('HLG is tone-mapped with its hues kept', async () => {
  const bytes = heifGrid(fixture('untagged-hlg.heic'), { width: 192, height: 64, properties: [nclx(9, 18)] });
  const { at, record } = await show(bytes);
  expect(record.notices).toEqual([]);
  expect(
    Math.max(gap(at(16, 32), [200, 40, 40]), gap(at(48, 32), GREEN), gap(at(144, 32), [119, 119, 119])),
  ).toBeLessThan(8);
  expect(at(176, 32)[0]).toBeGreaterThan(225);
});

test('a deep HEIC that does not name its colours says so', async () => {
  expect((await show(fixture('untagged-hlg.heic'))).record.notices).toEqual([expect.stringMatching(/HDR/)]);
});

test('a profile is applied before 16 bits become 8, in colour and in grey', async () => {
  const greyProfile = Buffer.from(
    LINEAR_PROFILE.toString('latin1').replace('RGB ', 'GRAY').replace('rTRC', 'kTRC'),
    'latin1',
  );
  // In 8 bits this would be 0.
  const dark = 200;
  for (const [pixel, profile] of [
    [Uint16Array.of(dark, dark, dark), LINEAR_PROFILE],
    [Uint16Array.of(dark), greyProfile],
  ]) {
    const { at } = await show(
      tiffOf(tiffPage(64, 32, pixel, { 34675: profile })),
      '64x64P',
      '&background=28a046',
    );
    expect(gap(at(32, 32), [10, 10, 10])).toBeLessThan(2);
    expect(at(0, 0)).toEqual([...GREEN, 255]);
  }
});

test.each(['premultiplied.avif', 'veil.heic'])('%s is half clear, in its own colour', async (name) => {
  expect(gap((await show(fixture(name))).at(9, 9), [200, 40, 40, 128])).toBeLessThan(5);
});

test.each([
  'grey-limited.avif',
  'grey-limited-10.avif',
  'grey-limited.heic',
  'grey-full.avif',
  'grey-full.heic',
])('%s reaches from black to white', async (name) => {
  const { at } = await show(fixture(name));
  expect(
    gap(
      [16, 48, 80].map((x) => at(x, 8)[0]),
      [0, 128, 255],
    ),
  ).toBeLessThan(3);
});

test('alpha in limited range reaches from clear to solid', async () => {
  const { at } = await show(fixture('limited-alpha.avif'));
  expect([at(8, 8)[3], at(56, 8)[3]]).toEqual([0, 255]);
});

test.each([
  ['24 bits and an alpha mask', version5Bmp([70, 160, 40]), [...GREEN, 255]],
  ['32 bits and alpha left at zero', version5Bmp([70, 160, 40, 0]), [...GREEN, 255]],
  ['alpha', version5Bmp([70, 160, 40, 128], [0xff0000, 0xff00, 0xff, 0xff000000]), [...GREEN, 128]],
  ['16 bits', version5Bmp([255, 255], [0xf800, 0x7e0, 0x1f, 0]), [255, 255, 255, 255]],
  ['one bit of alpha', version5Bmp([0, 0xfc], [0x7c00, 0x3e0, 0x1f, 0x8000]), [255, 0, 0, 255]],
])('a BMP with %s keeps its colour', async (_kind, bytes, colour) => {
  expect(gap((await show(bytes)).at(8, 8), colour)).toBeLessThan(2);
});
