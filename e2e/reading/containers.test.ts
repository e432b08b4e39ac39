import sharp from 'sharp';
import { expect, test } from 'vitest';
import { writeBox } from '../../lib/render/decoders/heif/boxes';
import { filesUnder } from '../support/files';
import { pdfOf, solidBmp, tiffOf, tiffPage, withPngChunks } from '../support/madeFiles';
import { fixture, heifGrid } from '../support/madeHeif';
import { difference, gap, positionPicture, solidPicture } from '../support/pictures';
import { useReader } from './support';

const { server, show, refusalOf } = useReader();

const RED = Uint8Array.of(200, 40, 40);
const BLUE = Uint8Array.of(40, 70, 190);
const PREVIEW = { 254: 1 };
const patched = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

const turn = (quarters) => writeBox('irot', Buffer.of(quarters));
const mirror = (axis) => writeBox('imir', Buffer.of(axis));

test.each([
  ['as it is stored', [], (image) => image],
  ['turned left', [turn(1)], (image) => image.rotate(270)],
  ['upside down', [turn(2)], (image) => image.rotate(180)],
  ['turned right', [turn(3)], (image) => image.rotate(90)],
  ['mirrored', [mirror(1)], (image) => image.flop()],
  ['turned and mirrored', [turn(1), mirror(0)], (image) => image.flop().rotate(270)],
  [
    'cut and turned',
    [writeBox('clap', 400, 1, 300, 1, 100, 1, -50, 1), turn(3)],
    (image) => image.extract({ left: 450, top: 100, width: 400, height: 300 }).rotate(90),
  ],
])('a grid is shown whole, %s', async (_how, properties, transform) => {
  const size = { width: 1100, height: 600 };
  const tile = await positionPicture(512, 512).png().toBuffer();
  const stored = await solidPicture(size.width, size.height)
    .composite([{ input: tile, tile: true, gravity: 'northwest' }])
    .png()
    .toBuffer();
  const expected = await transform(sharp(stored)).toBuffer();
  for (const tileFile of [
    fixture('ramp-tile.heic'),
    await sharp(tile).avif({ effort: 0, quality: 80 }).toBuffer(),
  ]) {
    // Some encoders repeat the grid's properties on its tiles.
    for (const alsoOnTiles of [[], properties]) {
      const { png } = await show(heifGrid(tileFile, { ...size, properties, alsoOnTiles }));
      expect(await difference(png, expected)).toBeLessThan(2);
    }
  }
  expect(filesUnder(server.dataDir, 'tmp')).toEqual([]);
});

async function pngWithStandIn() {
  const [standIn, frame] = await Promise.all(
    [BLUE, RED].map((colour) => solidPicture(64, 48, `rgb(${colour})`).png().toBuffer()),
  );
  const pixels = frame.subarray(frame.indexOf('IDAT') + 4, -16);
  const chunks = { fcTL: [0, 64, 48, 0, 0, 0], fdAT: Buffer.concat([Buffer.of(0, 0, 0, 1), pixels]) };
  return withPngChunks(withPngChunks(standIn, chunks, -12), { acTL: [2, 0] });
}

test('a HEIC of a newer brand is read', async () => {
  const { record } = await show(
    heifGrid(fixture('ramp-tile.heic'), { width: 600, height: 500, brand: 'mif2' }),
  );
  expect(record).toMatchObject({ format: 'heic', width: 600, height: 500 });
});

test.each([
  ['an AVIF', async () => fixture('sequence.avif')],
  ['an AVIF with no still picture', async () => patched(fixture('sequence.avif'), 'meta', 'free')],
  [
    'a PNG',
    async () => withPngChunks(await solidPicture(64, 48, `rgb(${RED})`).png().toBuffer(), { acTL: [2, 0] }),
  ],
  ['a PNG with a stand-in', pngWithStandIn],
])('%s that moves gives its first frame, and says so', async (_kind, make) => {
  const { record, at } = await show(await make());
  expect(record).toMatchObject({
    width: 64,
    height: 48,
    frames: 1,
    notices: [expect.stringMatching(/first frame/)],
  });
  expect(gap(at(9, 9), [...RED])).toBeLessThan(5);
});

test.each([
  ['follows its preview', [tiffPage(8, 6, BLUE, PREVIEW), tiffPage(80, 60, RED)]],
  ['hangs below its preview', [tiffPage(8, 6, BLUE, { ...PREVIEW, 330: tiffPage(80, 60, RED) })]],
  ['has smaller copies', [tiffPage(80, 60, RED), tiffPage(40, 30, BLUE, PREVIEW)]],
])('a TIFF is its main picture where that %s', async (_how, directories) => {
  const { record, at } = await show(tiffOf(...directories));
  expect([record.width, record.height, record.frames, at(5, 5)]).toEqual([80, 60, 1, [...RED, 255]]);
});

test('a long PDF is limited by its largest page, not by their sum', async () => {
  const { record } = await show(pdfOf(Array(500).fill([595, 842, ''])), '-', '&page=500');
  expect(record.frames).toBe(500);
  expect(
    await refusalOf(
      pdfOf([
        [9, 9, ''],
        [15_000, 15_000, ''],
      ]),
    ),
  ).toMatch(/^413 .* 225 megapixels\./);
});

const startingWith = (signature) => Buffer.concat([Buffer.from(signature, 'latin1')], 200);
const bmpWith = (at, value) => solidBmp(8, 8, [...RED]).fill(value, at, at + 1);
const jpegWith = async (start) =>
  patched(await solidPicture(8, 8).jpeg().toBuffer(), '\xff\xc0\0\x11\x08', start);

test.each([
  ['camera raw', () => tiffOf(tiffPage(8, 6, BLUE, { ...PREVIEW, 50706: Buffer.of(1, 4, 0, 0) }))],
  [
    'camera raw',
    () =>
      tiffOf(tiffPage(8, 6, BLUE, { ...PREVIEW, 330: tiffPage(80, 60, Uint16Array.of(9), { 262: 32803 }) })),
  ],
  ['camera raw', () => startingWith('\0\0\0\x18ftypcrx ')],
  ['camera raw', () => startingWith('FUJIFILMCCD-RAW 0201')],
  ['EPS', () => startingWith('%!PS-Adobe-3.0 EPSF-3.0')],
  ['EPS', () => startingWith('\xc5\xd0\xd3\xc6')],
  ['JPEG XL', () => startingWith('\xff\n')],
  ['JPEG XL', () => startingWith('\0\0\0\fJXL \r\n\x87\n')],
  ['JPEG 2000', () => startingWith('\0\0\0\fjP  \r\n\x87\n')],
  ['ICO', () => startingWith('\0\0\x01\0\x01\0\x10\x10')],
  ['old-style JPEG', () => tiffOf(tiffPage(8, 6, RED, { 259: 6 }))],
  ['Zstandard', () => tiffOf(tiffPage(8, 6, RED, { 259: 50_000 }))],
  ['12 bits a sample', () => tiffOf(tiffPage(8, 6, Uint16Array.of(9), { 258: 12 }))],
  ['4 bits a sample', () => tiffOf(tiffPage(8, 6, RED, { 258: 4 }))],
  ['YCbCr', () => tiffOf(tiffPage(8, 6, RED, { 262: 6, 530: Buffer.of(1, 1) }))],
  ['signed', () => tiffOf(tiffPage(8, 6, Uint16Array.of(9), { 339: 2 }))],
  ['OS/2', () => bmpWith(14, 12)],
  ['64 bits', () => bmpWith(28, 64)],
  ['more than 8 bits', () => jpegWith('\xff\xc1\0\x11\x0c')],
  ['hierarchical', () => jpegWith('\xff\xc5\0\x11\x08')],
  ['H.266', () => patched(fixture('ramp-tile.heic'), 'hvc1', 'vvc1')],
])('a refusal names %s, and what to do instead', async (kind, make) => {
  expect(await refusalOf(await make())).toMatch(new RegExp(`^415 .*${kind}.* and upload `));
});
