import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { IIM, exifTexts, iptcDatasets, photoshopBlock } from '../../lib/metadata/testing/descriptions';
import { recordsOf, writeFiles } from '../moving/support';
import { KINDS, mount, serve, urlOf } from '../sources/support';
import { filesUnder } from '../support/files';
import { tiffOf, tiffPage } from '../support/madeFiles';
import { positionPicture } from '../support/pictures';
import { runCropUp } from '../support/server';
import { useServer } from '../support/setups';
import {
  HARBOUR,
  MARKET,
  NOTHING,
  described,
  forgetDescriptions,
  packetOf,
  wordsIn,
  wordsOf,
} from './support';

const server = useServer({ env: { CROPUP_WARM: 'off' } });

const replace = async (id, description) =>
  wordsOf(await (await server.api('PUT', `/api/images/${id}/original`, await described(description))).json());

async function jpegWith(marker, block) {
  const jpeg = await positionPicture(60, 40).jpeg().toBuffer();
  const head = Buffer.of(0xff, marker, (block.length + 2) >> 8, block.length + 2);
  return Buffer.concat([jpeg.subarray(0, 2), head, block, jpeg.subarray(2)]);
}

test.each(['jpeg', 'png', 'webp', 'tiff', 'avif'])(
  'an uploaded %s is described by its XMP',
  async (format) => {
    const file = await positionPicture(60, 40).withXmp(packetOf(HARBOUR)).toFormat(format).toBuffer();
    const record = await server.upload(`xmp.${format}`, file);
    expect(wordsOf(record)).toEqual(HARBOUR);
    expect(await recordsOf(server, '&q=boats zoe')).toHaveProperty([record.path]);
  },
);

test.each(['jpeg', 'png', 'webp', 'avif'])('an uploaded %s is described by its EXIF', async (format) => {
  const IFD0 = { ImageDescription: 'Market', Artist: 'Kay', Copyright: 'Desk' };
  const file = await positionPicture(60, 40).withExif({ IFD0 }).toFormat(format).toBuffer();
  expect(await server.upload(`exif.${format}`, file)).toMatchObject({
    caption: 'Market',
    credit: 'Kay',
    copyright: 'Desk',
  });
});

test('IPTC is read from a JPEG, and from a TIFF with its own tags', async () => {
  const datasets = iptcDatasets([IIM.credit, Buffer.from('Müller', 'latin1')]);
  expect((await server.upload('iptc.jpg', await jpegWith(0xed, photoshopBlock(datasets)))).credit).toBe(
    'Müller',
  );
  const tiff = tiffOf(tiffPage(8, 8, Uint8Array.of(9), { 33432: Buffer.from('Notice\0'), 33723: datasets }));
  expect(await server.upload('iptc.tif', tiff)).toMatchObject({ credit: 'Müller', copyright: 'Notice' });
});

test('broken metadata fails no upload', async () => {
  const files = [
    await jpegWith(0xed, photoshopBlock(iptcDatasets([IIM.credit, 'Cut off'])).subarray(0, 38)),
    await jpegWith(0xe1, exifTexts({ 315: 'Cut off' }).subarray(0, 20)),
    await positionPicture(60, 40).withXmp(packetOf(HARBOUR).slice(0, -40)).jpeg().toBuffer(),
  ];
  for (const [index, file] of files.entries())
    expect(wordsOf(await server.upload(`broken-${index}.jpg`, file))).toEqual(NOTHING);
});

test('the form’s fields go before the file’s, unless they are blank', async () => {
  const response = await server.tryUpload('form.jpg', await described(HARBOUR), {
    credit: 'Typed',
    copyright: '',
  });
  expect(wordsOf(await response.json())).toEqual({ ...HARBOUR, credit: 'Typed' });
});

test('a new file changes what the old one said, and never what a person typed or cleared', async () => {
  const { id } = await server.upload('replaced.jpg', await described({ ...HARBOUR, tags: [] }), {
    caption: 'Typed',
    credit: '',
  });
  const own = { caption: 'Typed', credit: '' };
  expect(await replace(id, MARKET)).toEqual({ ...MARKET, ...own });
  expect(await replace(id, NOTHING)).toEqual({ ...NOTHING, ...own });
  expect(await replace(id, HARBOUR)).toEqual({ ...HARBOUR, ...own });
});

test('a remote picture is described', async () => {
  const origin = await KINDS.origin();
  await origin.put({ 'a.jpg': await described(HARBOUR) });
  const env = { CROPUP_REMOTE_HOSTS: new URL(origin.url).host, CROPUP_REMOTE_PRIVATE_RANGES: '127.0.0.1' };
  const own = await serve({ env });
  expect((await wordsIn(await own.bytes(urlOf(`${origin.url}/files/a.jpg`)))).credit).toBe(HARBOUR.credit);
});

test('a source’s picture follows its file, and takes a person’s words along when the file moves', async () => {
  const [first, second] = [await described(HARBOUR), await described(MARKET, 130)];
  const { source, server } = await mount('folder', { 'a.jpg': first });
  const record = await server.recordOf('site/a.jpg');
  expect(wordsOf(record)).toEqual(HARBOUR);
  await server.patch(record.id, { caption: 'Typed' });

  // The copy is seen first, so it is a picture of its own when the file goes.
  await source.put({ 'b.jpg': first });
  await server.scan();
  await source.remove('a.jpg');
  await server.scan();
  expect(wordsOf(await server.recordOf('site/b.jpg'))).toEqual({ ...HARBOUR, caption: 'Typed' });

  await source.put({ 'b.jpg': second });
  await server.scan();
  expect(wordsOf(await server.recordOf('site/b.jpg'))).toEqual({ ...MARKET, caption: 'Typed' });
});

test('restoring a save puts neither the credit nor the turn of a source’s old file on its new one', async () => {
  const { source, server } = await mount('folder', { 'a.jpg': await described(HARBOUR) });
  await server.scan();
  const { id } = await server.recordOf('site/a.jpg');
  const { version } = await server.patch(id, { rotation: 90, caption: 'Typed' });
  await source.put({ 'a.jpg': await described(MARKET, 53) });
  await server.scan();
  const restored = await server.api('POST', `/api/images/${id}/history/${version}/restore`);
  expect(await restored.json()).toMatchObject({ ...MARKET, caption: 'Typed', rotation: 0 });
});

test('cropup describe fills stored pictures once, beside the server, and leaves what people set', async () => {
  const old = await serve({});
  const plain = await old.upload('plain.jpg', await described(NOTHING));
  await old.upload('untouched.jpg', await described(HARBOUR));
  const { id } = await old.upload('edited.jpg', await described(MARKET));
  await old.upload('cleared-by-import.jpg', await described(MARKET));
  await old.stop();
  forgetDescriptions(old);
  const now = await serve({ folder: old.folder });
  await now.patch(id, { caption: 'Typed', credit: 'A mistake' });
  await now.patch(id, { credit: '' });
  const pictures = [{ path: 'cleared-by-import.jpg', copyright: '' }];
  writeFiles(now.folder, { 'edits.json': { format: 'cropup-edits', version: 1, pictures } });
  await now.run('import', 'edits.json');
  const before = await recordsOf(now);
  expect(await wordsIn(await now.bytes('/img/-/untouched.jpg'))).toEqual(NOTHING);

  const { output } = await now.run('describe', '--dry-run');
  expect(output).toContain(
    'untouched.jpg: caption, credit, copyright, tags\n  edited.jpg: copyright, tags\n',
  );
  expect(await recordsOf(now)).toEqual(before);

  expect(await now.run('describe')).toEqual({
    code: 0,
    output: expect.stringContaining('2 updated, 1 unchanged, 0 failed'),
  });
  const after = await recordsOf(now);
  expect(Object.values(after).map(wordsOf)).toEqual([
    NOTHING,
    HARBOUR,
    { ...MARKET, caption: 'Typed', credit: '' },
    { ...MARKET, copyright: '' },
  ]);
  expect(after['plain.jpg']).toEqual(plain);
  await expect
    .poll(async () => (await wordsIn(await now.bytes('/img/-/untouched.jpg'))).credit)
    .toBe(HARBOUR.credit);
  expect((await now.run('describe')).output).toContain('0 updated, 0 unchanged, 0 failed');

  const restored = await now.api('POST', `/api/images/${id}/history/2/restore`);
  expect(wordsOf(await restored.json())).toEqual({ ...MARKET, caption: 'Typed', credit: 'A mistake' });
});

test('cropup crop carries the file’s credits, unless the setting says no', async () => {
  writeFiles(server.folder, { 'in.jpg': await described(HARBOUR) });
  for (const [setting, credit] of [
    ['on', HARBOUR.credit],
    ['off', ''],
  ]) {
    await runCropUp(['crop', 'in.jpg', '50x50', '-o', `${setting}.webp`], {
      ...server,
      env: { CROPUP_CREDITS: setting },
    });
    expect(await wordsIn(readFileSync(`${server.folder}/${setting}.webp`))).toMatchObject({
      credit,
      caption: '',
    });
  }
});

test('erasing leaves none of a picture’s words, even where another has the same file', async () => {
  const shared = await described(NOTHING, 140);
  await server.upload('twin.jpg', shared);
  const typed = await server.upload('typed.jpg', shared, { credit: 'quokka' });
  const read = await server.upload('read.jpg', await described({ ...NOTHING, copyright: 'quokka' }));
  const holders = () => filesUnder(server.dataDir).filter((file) => readFileSync(file).includes('quokka'));
  await server.bytes('/img/50x50/typed.jpg');
  await expect.poll(() => holders().join()).toContain('renditions');

  for (const { id } of [typed, read]) {
    await server.api('DELETE', `/api/images/${id}`);
    expect((await server.api('DELETE', `/api/trash/${id}`)).ok).toBe(true);
  }
  expect(holders()).toEqual([]);
});
