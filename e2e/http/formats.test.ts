import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { filesUnder } from '../support/files';
import { framesOf, halvedBmp, pdfOf, solidBmp, svgOf } from '../support/madeFiles';
import { decode, edgeDistance, gap, positionPicture, shownWindow, solidPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const server = useServer({ env: { CROPUP_WARM: 'off' } });
const crop = async (name, args, more = '') =>
  decode(await server.bytes(`/api/img?src=${name}&args=${args}${more || '&format=png'}`));

// How a camera would have stored the upright picture, for each EXIF orientation.
const STORED = [[], ['flop'], ['flip', 'flop'], ['flip'], [270, 'flip'], [270], [90, 'flip'], [90]];

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'orientation %d gives the same scene, from a level and from the original',
  async (orientation) => {
    let stored = await positionPicture(1800, 1200).png().toBuffer();
    for (const step of STORED[orientation - 1]) {
      stored = await (
        typeof step === 'number' ? sharp(stored).rotate(step) : sharp(stored)[step]()
      ).toBuffer();
    }
    const bytes = await sharp(stored).withMetadata({ orientation }).jpeg({ quality: 95 }).toBuffer();
    const record = await server.upload(`turned-${orientation}.jpg`, bytes, {
      area: { x: 0.1, y: 0.6, width: 0.2, height: 0.3 },
    });
    expect(record).toMatchObject({ width: 1800, height: 1200 });
    for (const dpr of [1, 3]) {
      const shown = await shownWindow(
        await server.bytes(`/img/thumb/${record.path}?format=png&dpr=${dpr}`),
        record,
      );
      expect(edgeDistance(shown, { x: 180, y: 720, width: 360, height: 360 })).toBeLessThan(6);
    }
  },
);

const BRICK = [200, 60, 40];
const brick = () => solidPicture(700, 500, `rgb(${BRICK})`);

test.each([
  ['progressive JPEG', () => brick().jpeg({ progressive: true }).toBuffer()],
  ['Display P3 JPEG', () => brick().withIccProfile('p3').jpeg().toBuffer()],
  ['CMYK JPEG', () => brick().withIccProfile('cmyk').jpeg().toBuffer()],
  ['16-bit PNG', () => brick().toColourspace('rgb16').png().toBuffer()],
  ['16-bit Display P3 PNG', () => brick().toColourspace('rgb16').withIccProfile('p3').png().toBuffer()],
  ['interlaced palette PNG', () => brick().png({ palette: true, progressive: true }).toBuffer()],
  ['WebP', () => brick().webp().toBuffer()],
  ['AVIF', () => brick().avif({ effort: 0 }).toBuffer()],
  ['TIFF', () => brick().tiff({ compression: 'lzw' }).toBuffer()],
  ['BMP', () => solidBmp(701, 500, BRICK)],
])('a %s keeps its colours, whatever it is called', async (kind, make) => {
  const { path: name } = await server.upload(`${kind}.gif`, await make());
  for (const args of ['50x50', '-'])
    expect(gap((await crop(name, args)).at(20, 20), BRICK)).toBeLessThan(kind.includes('CMYK') ? 12 : 5);
});

test('a grey picture can be padded with a colour', async () => {
  await server.upload('grey.jpg', await solidPicture(100, 50, 'grey').toColourspace('b-w').jpeg().toBuffer());
  const { at } = await crop('grey.jpg', '100x100P', '&format=png&background=red');
  expect([at(0, 0), at(50, 50)]).toEqual([
    [255, 0, 0, 255],
    [128, 128, 128, 255],
  ]);
});

test('auto keeps transparency, and in a JPEG clear parts are white', async () => {
  const clear = sharp({ create: { width: 600, height: 600, channels: 4, background: '#0000' } });
  await server.upload('clear.png', await clear.png().toBuffer());
  for (const accept of ['*/*', 'image/webp']) {
    expect((await decode(await server.bytes('/img/thumb/clear.png', { accept }))).at(9, 9)[3]).toBe(0);
  }
  expect((await crop('clear.png', 'thumb', '&format=jpeg')).at(9, 9)).toEqual([255, 255, 255, 255]);
  expect((await crop('clear.png', 'thumb', '&format=png&background=blue')).at(9, 9)).toEqual([
    0, 0, 255, 255,
  ]);
});

test.each(['gif', 'webp'])(
  'an animated %s is cropped and padded frame by frame, with its timing',
  async (format) => {
    const timing = { delay: [40, 120, 500], loop: 3 };
    const bytes = await (await framesOf(80, 60, ['red', 'lime', 'blue']))[format](timing).toBuffer();
    expect(await server.upload(`moving.${format}`, bytes)).toMatchObject({
      width: 80,
      height: 60,
      frames: 3,
    });
    for (const [args, accept] of [
      ['40x40', '*/*'],
      ['40x40P', 'image/webp'],
    ]) {
      const served = await server.bytes(`/img/${args}/moving.${format}`, { accept });
      expect(await sharp(served).metadata()).toMatchObject({ width: 40, height: 40, pages: 3, ...timing });
      expect(
        gap((await decode(await sharp(served, { page: 2 }).png().toBuffer())).at(20, 20), [0, 0, 255]),
      ).toBeLessThan(9);
    }
    expect(await crop(`moving.${format}`, '40x40', '&format=jpeg')).toMatchObject({ width: 40, height: 40 });
  },
);

test('pages of a PDF and a TIFF are pictures of their own', async () => {
  await server.upload(
    'pages.pdf',
    pdfOf([
      [200, 100, '1 0 0 rg 0 0 200 100 re f'],
      [50, 80, '0 0 1 rg 0 0 50 80 re f'],
    ]),
  );
  await server.upload(
    'pages.tif',
    await (await framesOf(50, 80, ['red', 'blue'])).tiff({ compression: 'lzw' }).toBuffer(),
  );
  for (const name of ['pages.pdf', 'pages.tif']) {
    const second = await crop(name, '-', '&format=png&page=2');
    expect([second.width, second.height, second.at(9, 9)]).toEqual([50, 80, [0, 0, 255, 255]]);
    expect((await crop(name, '-')).at(9, 9)).toEqual([255, 0, 0, 255]);
    expect((await server.get(`/img/-/${name}?page=3`)).status).toBe(400);
  }
});

const HALF_BLACK = svgOf('viewBox="0 0 8 8"', '<path d="M0 0h8v8H0z" fill="white"/><path d="M0 0h4v8H0z"/>');

test.each([
  ['plain.svg', HALF_BLACK],
  [
    'utf-16.svg',
    Buffer.from(
      `\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n<!--${' licence'.repeat(300)}-->${HALF_BLACK}`,
      'utf16le',
    ),
  ],
  [
    'latin-1.svg',
    Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?><!--${' ©'.repeat(900)}-->${HALF_BLACK}`,
      'latin1',
    ),
  ],
  ['drawing.pdf', pdfOf([[8, 8, '0 0 4 8 re f']])],
])('%s is rasterised sharp at any size', async (name, bytes) => {
  expect(await server.upload(name, bytes)).toMatchObject({ width: 8, height: 8 });
  const { at } = await crop(name, '1000x1000Z');
  expect([at(497, 500)[0] < 9, at(502, 500)[0] > 246]).toEqual([true, true]);
});

test('an SVG loads no file and no URL', async () => {
  const red = await solidPicture(8, 8, 'red').png().toBuffer();
  const file = path.join(server.folder, 'red.png');
  writeFileSync(file, red);
  let requests = 0;
  const origin = createServer((_request, response) => response.end(red, () => requests++)).listen(
    0,
    '127.0.0.1',
  );
  await once(origin, 'listening');
  const shows = async (href) => {
    const { path: name } = await server.upload(
      `${crypto.randomUUID()}.svg`,
      svgOf('width="8" height="8"', `<image width="8" height="8" href="${href}"/>`),
    );
    return (await crop(name, '-')).at(4, 4)[3] > 0;
  };
  expect(await shows(`data:image/png;base64,${red.toString('base64')}`)).toBe(true);
  for (const href of [
    file,
    pathToFileURL(file).href,
    'red.png',
    `http://127.0.0.1:${origin.address().port}/red.png`,
  ]) {
    expect(await shows(href)).toBe(false);
  }
  origin.close();
  expect(requests).toBe(0);
});

test.each([
  [1080, 607],
  [2000, 1],
  [1, 2000],
  [1, 1],
  [4001, 259],
])('%d × %d renders with the focus in every corner', async (width, height) => {
  const name = `${width}x${height}.webp`;
  await server.upload(name, await positionPicture(width, height).webp().toBuffer());
  for (const corner of ['0,0', '0,1', '1,0', '1,1']) {
    for (const args of ['233x130#', '233x130#Z', '1x1#', '300x300#PZ', '#banner', '7x-#']) {
      const query = `src=${name}&args=${args.replace('#', `g(${corner})`)}`;
      const { output } = await server.json(`/api/info?${query}`);
      expect(await sharp(await server.bytes(`/api/img?${query}`)).metadata()).toMatchObject(output);
    }
  }
});

test('a JPEG that only makes the decoder warn is accepted', async () => {
  const jpeg = await positionPicture(600, 400).jpeg().toBuffer();
  const scan = jpeg.indexOf(Buffer.from([0xff, 0xda]));
  // Some phones write 0 for the last coefficient of a sequential scan.
  jpeg[scan + jpeg.readUInt16BE(scan + 2)] = 0;
  await expect(sharp(jpeg, { failOn: 'warning' }).raw().toBuffer()).rejects.toThrow(/SOS/);
  await server.upload('phone.jpg', jpeg);
  expect((await crop('phone.jpg', '-')).width).toBe(600);
});

test('the upload is never changed, and no metadata is delivered', async () => {
  const bytes = await brick()
    .withExif({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
    .jpeg()
    .toBuffer();
  const { id } = await server.upload('gps.jpg', bytes);
  for (const format of ['jpeg', 'webp', 'png', 'avif']) {
    expect(
      (await sharp(await server.bytes(`/img/-/gps.jpg?format=${format}`)).metadata()).exif,
    ).toBeUndefined();
  }
  expect(Buffer.from(await (await server.api('GET', `/api/images/${id}/original`)).arrayBuffer())).toEqual(
    bytes,
  );
});

const cutOff = async (pending) => (await pending).subarray(0, Math.floor((await pending).length * 0.7));

test.each([
  ['an empty file', async () => Buffer.alloc(0), 422, /empty/],
  [
    'text',
    async () => Buffer.from('Dear editor, the picture is attached.'),
    415,
    /not a picture.*Expected JPEG/,
  ],
  ['a web page', async () => Buffer.from('<!DOCTYPE html><html><svg></svg>'), 415, /a web page/],
  ['a broken SVG', async () => HALF_BLACK.subarray(0, 90), 422, /SVG file is/],
  ['a cut-off BMP', () => cutOff(solidBmp(50, 50, BRICK)), 422, /BMP file is truncated/],
  ...['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff'].map((format) => [
    `a cut-off ${format}`,
    () => cutOff(positionPicture(400, 300).toFormat(format).toBuffer()),
    422,
    /truncated/,
  ]),
])('%s is refused with its cause, and leaves nothing behind', async (_kind, make, status, message) => {
  const stored = () => ['originals', 'levels', 'tmp'].flatMap((folder) => filesUnder(server.dataDir, folder));
  const before = stored();
  const response = await server.tryUpload('refused.jpg', await make());
  expect([response.status, (await response.json()).error.message]).toEqual([
    status,
    expect.stringMatching(message),
  ]);
  expect(stored()).toEqual(before);
  expect((await server.get('/img/-/refused.jpg')).status).toBe(404);
});

// 128 × 192, brick red with a blue top left quarter. As from an iPhone: Display P3, an irot box and EXIF orientation 6.
test('a HEIC is turned once and keeps its colours, and a cut-off one is refused', async () => {
  const bytes = readFileSync('e2e/fixtures/turned-p3.heic');
  expect(await server.upload('photo.jpeg', bytes)).toMatchObject({ format: 'heic', width: 128, height: 192 });
  const { at } = await crop('photo.jpeg', '-');
  expect(
    Math.max(gap(at(20, 20), [40, 60, 200]), gap(at(100, 20), BRICK), gap(at(20, 170), BRICK)),
  ).toBeLessThan(5);
  expect((await server.tryUpload('half.heic', bytes.subarray(0, -20))).status).toBe(422);
});

test.each(['palette', 'run-length', 'top-down', 'version 5', '32-bit'])(
  'a %s BMP is upright, and half of one is refused',
  async (kind) => {
    const bytes = halvedBmp(kind, 64, BRICK, [0, 0, 255]);
    const { at } = await crop((await server.upload(`${kind}.bmp`, bytes)).path, '-');
    expect([at(9, 9), at(9, 60)]).toEqual([
      [...BRICK, 255],
      [0, 0, 255, 255],
    ]);
    expect((await server.tryUpload('half.bmp', bytes.subarray(0, bytes.length >> 1))).status).toBe(422);
  },
);

test('an AVIF with a rotation box is turned', async () => {
  const stored = sharp(await positionPicture(300, 200).rotate(270).png().toBuffer());
  const bytes = await stored.withMetadata({ orientation: 6 }).avif({ effort: 0, quality: 90 }).toBuffer();
  expect(bytes.includes('irot')).toBe(true);
  const record = await server.upload('turned.avif', bytes);
  const shown = await shownWindow(await server.bytes('/img/-/turned.avif?format=png'), record);
  expect(edgeDistance(shown, { x: 0, y: 0, width: 300, height: 200 })).toBeLessThan(4);
});

test.each(['jpeg', 'png', 'webp', 'avif'])(
  'no GPS position in the EXIF or XMP of a %s is delivered',
  async (format) => {
    const place = 'a-place-to-keep-secret';
    const bytes = await brick()
      .withExif({ IFD3: { GPSLatitude: '51/1 30/1 0/1', GPSMapDatum: place } })
      .withXmp(
        `<x:xmpmeta xmlns:x="adobe:ns:meta/"><GPSAreaInformation>${place}</GPSAreaInformation></x:xmpmeta>`,
      )
      .toFormat(format)
      .toBuffer();
    const carries = async (file) => {
      const { exif, xmp } = await sharp(file).metadata();
      return [exif, xmp].map((block) => Boolean(block?.includes(place)));
    };
    expect(await carries(bytes)).toEqual([true, true]);
    await server.upload(`placed.${format}`, bytes);
    for (const args of ['-', 'thumb'])
      expect(await carries(await server.bytes(`/img/${args}/placed.${format}?format=${format}`))).toEqual([
        false,
        false,
      ]);
  },
);
