import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { FILTER_NAMES } from '../../lib/urls/effects/table';
import { positionPicture } from '../support/pictures';
import { WHITE, expectNear, flat, pictureOf, refusal, useServer } from './support';

const ramp = () => positionPicture(120, 80);
const server = useServer(
  { config: { aliases: [{ alias: 'proof', width: 60, height: 40, effects: { watermarkText: 'proof' } }] } },
  {
    'ramp.png': ramp().png().toBuffer(),
    'tagged.jpg': ramp()
      .withExif({ IFD0: { ImageDescription: 'Somebody' } })
      .jpeg()
      .toBuffer(),
    'brick.png': flat(120, 80, [180, 90, 60]),
    'grey.png': flat(120, 80, [128, 128, 128]),
    'white.png': flat(60, 60, WHITE),
    'black.png': flat(60, 60, [0, 0, 0]),
    'glass.png': flat(60, 60, [200, 100, 50, 128]),
    'moving.gif': Promise.all([ramp().png().toBuffer(), ramp().flop().png().toBuffer()]).then((frames) =>
      sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    ),
  },
);
const picture = (src, query) => pictureOf(server.get(`/img/-/${src}?format=png&${query}`));
const factsOf = async (src, query, headers = {}) =>
  sharp(await server.bytes(`/img/-/${src}?${query}`, headers)).metadata();
const pixelsOf = ({ width, height, at }) =>
  Array.from({ length: width * height }, (_, index) => at(index % width, Math.floor(index / width)));
const coloursOf = (decoded) => new Set(pixelsOf(decoded).map(String));
const meanOf = (decoded) =>
  [0, 1, 2].map(
    (channel) =>
      pixelsOf(decoded).reduce((sum, pixel) => sum + pixel[channel], 0) / (decoded.width * decoded.height),
  );

test('each filter has a look of its own', async () => {
  const centre = async (name) => (await picture('brick.png', `filter=${name}`)).at(60, 40);
  const looks = Object.fromEntries(
    await Promise.all(['none', ...FILTER_NAMES].map(async (name) => [name, await centre(name)])),
  );
  expect(new Set(Object.values(looks).map(String)).size).toBe(FILTER_NAMES.length + 1);
  const spread = ([red, , blue]) => red - blue;
  expect(['greyscale', 'blackwhite'].map((name) => spread(looks[name]))).toEqual([0, 0]);
  expect(spread(looks.hisatch)).toBeGreaterThan(spread(looks.none) * 1.5);
  expect(spread(looks.losatch)).toBeLessThan(spread(looks.none) / 2);
  expect(looks.invert).toEqual([75, 165, 195, 255]);
  expectNear((await picture('grey.png', 'filter=sepia')).at(0, 0), [162, 130, 96]);
});

test('vignette darkens the corners alike and leaves the middle', async () => {
  const { at } = await picture('grey.png', 'vignette=true');
  expect(at(60, 40)).toEqual([128, 128, 128, 255]);
  expect(at(0, 0)[0]).toBeLessThan(35);
  expect(at(119, 79)).toEqual(at(0, 0));
  expect(at(0, 40)[0]).toBeGreaterThan(at(0, 0)[0] + 30);
});

test('halftone prints dots of the four inks, which add up to the colour', async () => {
  const brick = await picture('brick.png', 'halftone=true');
  expect([...coloursOf(brick)]).toEqual(
    expect.arrayContaining(['255,255,255,255', '255,0,255,255', '255,255,0,255', '0,0,0,255']),
  );
  expectNear(meanOf(brick), [180, 90, 60], 8);
  expect(coloursOf(await picture('ramp.png', 'halftone=true'))).toContain('0,255,255,255');
  expect([...coloursOf(await picture('white.png', 'halftone=true'))]).toEqual(['255,255,255,255']);
  expectNear(meanOf(await picture('black.png', 'halftone=true')), [0, 0, 0], 1);
});

test.each(['filter=polaroid', 'vignette=true', 'halftone=true', 'bitDepth=4'])(
  '%s keeps transparency and motion',
  async (query) => {
    expectNear([(await picture('glass.png', query)).at(30, 30)[3]], [128]);
    expect((await factsOf('moving.gif', query)).pages).toBe(2);
  },
);

describe('bitDepth', () => {
  test.each([1, 2, 4, 8])('%i gives a PNG with a palette, whatever the browser takes', async (depth) => {
    expect(await factsOf('ramp.png', `bitDepth=${depth}`, { accept: 'image/webp' })).toMatchObject({
      format: 'png',
      isPalette: true,
      bitsPerSample: depth,
    });
    const { size } = coloursOf(await pictureOf(server.get(`/img/-/ramp.png?format=gif&bitDepth=${depth}`)));
    expect(size).toBeGreaterThan(2 ** depth / 2);
    expect(size).toBeLessThanOrEqual(2 ** depth);
  });

  test('1 is black and white, in the right proportion', async () => {
    const dithered = await picture('grey.png', 'bitDepth=1');
    expect([...coloursOf(dithered)].sort()).toEqual(['0,0,0,255', '255,255,255,255']);
    expectNear(meanOf(dithered), [128, 128, 128], 3);
  });

  test('24 has no alpha, and 32 has', async () => {
    expect((await factsOf('glass.png', 'format=png&bitDepth=24')).channels).toBe(3);
    expect((await factsOf('ramp.png', 'format=png&bitDepth=32')).channels).toBe(4);
  });

  test('cannot wipe out an alias’s watermark', async () => {
    expect(await refusal(server.get('/img/proof/ramp.png?bitDepth=1'))).toMatch(
      /^400 .*has a watermark of its own/,
    );
  });
});

describe('dpi', () => {
  test.each(['jpeg', 'png'])('is stated in a %s, whose pixels stay', async (format) => {
    expect(await factsOf('ramp.png', `format=${format}&dpi=300`)).toMatchObject({ density: 300, width: 120 });
    const [stated, plain] = await Promise.all(
      ['&dpi=300', ''].map((dpi) => pictureOf(server.get(`/img/-/ramp.png?format=${format}${dpi}`))),
    );
    expect(stated.data.equals(plain.data)).toBe(true);
  });

  test.each(['webp', 'avif'])('is in the EXIF of a %s', async (format) => {
    const { exif } = await factsOf('ramp.png', `format=${format}&dpi=300`);
    const values = Array.from(
      { length: exif.length - 7 },
      (_, at) => exif.readUInt32LE(at) / exif.readUInt32LE(at + 4),
    );
    expect(values).toContain(300);
  });

  test('lets none of the original’s metadata out', async () => {
    expect((await server.bytes('/img/-/tagged.jpg?format=jpeg&dpi=300')).includes('Somebody')).toBe(false);
  });
});

test.each([
  ['filter=comic', /one of sepia, blackwhite/],
  ['bitDepth=3', /one of 1, 2, 4, 8, 24, 32/],
  ['dpi=0', /from 1 to 10000/],
  ['trim=yes', /true or false/],
])('%s is refused', async (query, message) =>
  expect(await refusal(server.get(`/img/-/ramp.png?${query}`))).toMatch(message),
);
