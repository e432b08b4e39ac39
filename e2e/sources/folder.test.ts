import { renameSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SIDECAR, jpeg, recordsOf, writeFiles } from '../moving/support';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { decode, solidPicture } from '../support/pictures';
import { runCropUp, scratchFolder } from '../support/server';
import { FOCUS, mount, serve, urlOf } from './support';

async function serveProject(files, { args = ['./public'], env = {} } = {}) {
  const folder = scratchFolder();
  writeFiles(folder, files);
  const server = await serve({ folder, args, env });
  await server.settled();
  return server;
}

test('"cropup serve ./public" is all it takes: every picture is served, listed and given a suggestion', async () => {
  const files = {
    'public/team/a.jpg': await jpeg(500),
    'public/b.jpg': await jpeg(),
    'public/app.js': 'go()',
  };
  const server = await serveProject(files, { env: { CROPUP_SUGGEST: 'metadata' } });
  const suggested = async () => Object.values(await recordsOf(server)).filter(({ suggestion }) => suggestion);
  await expect
    .poll(async () => (await suggested()).map((record) => record.path))
    .toEqual(['b.jpg', 'team/a.jpg']);
  await expect
    .poll(server.status)
    .toMatchObject({ name: '/', pictures: 2, awaitingSuggestion: 0, problems: [] });
  // Nobody has asked for them yet.
  expect(filesUnder(server.dataDir, 'levels')).toEqual([]);
  expect(await server.widthOf('team/a.jpg')).toBe(500);
  expect((await server.get('/img/100x100/team/a.jpg')).status).toBe(200);

  writeFiles(server.folder, { 'public/Media/Late.JPG': await jpeg(300) });
  expect((await server.get('/media/late.jpg?width=100')).status).toBe(200);
  await expect.poll(async () => (await suggested()).at(-1).path).toBe('Media/Late.JPG');
});

test('a folder that cannot be served stops the start, with the reason', async () => {
  const server = await serveProject({ 'public/a.jpg': await jpeg() });
  writeFiles(server.folder, { 'data/photos/b.jpg': await jpeg() });
  const start = (folder) => runCropUp(['serve', folder], { folder: server.folder });
  expect(await start('pubic')).toEqual({
    code: 1,
    output: expect.stringContaining('Cannot read pubic: there is no such'),
  });
  expect(await start('public/a.jpg')).toEqual({
    code: 1,
    output: expect.stringContaining('Expected a folder'),
  });
  expect(await start('data/photos')).toEqual({ code: 1, output: expect.stringContaining('CROPUP_DATA_DIR') });
});

test('uploads live beside a folder with no prefix, and neither hides the other', async () => {
  const server = await serveProject({ 'public/a.jpg': await jpeg(500) });
  const upload = await server.upload('mine.jpg', await jpeg(300));
  writeFiles(server.folder, { 'public/unseen.jpg': await jpeg(600), 'public/mine.jpg': await jpeg(700) });
  expect(await failure(server.tryUpload('unseen.jpg', await jpeg()))).toEqual([409, 'path_taken']);
  expect((await server.scan()).problems).toEqual([
    { path: 'mine.jpg', message: expect.stringContaining('uploaded') },
  ]);
  expect(await server.widthOf('mine.jpg')).toBe(300);

  await server.api('DELETE', `/api/images/${upload.id}`);
  expect(await server.widthOf('mine.jpg')).toBe(700);
  expect((await server.status()).problems).toEqual([]);
});

test('no link leads outside, and nothing of CropUp’s own is served', async () => {
  const photo = await jpeg();
  const server = await serveProject({ 'a.jpg': photo, '.hidden/b.jpg': photo }, { args: ['.'] });
  const outside = (await mount('folder', { 'secret.jpg': photo })).source.root;
  await server.upload('private.jpg', await jpeg(300), { private: true });
  expect((await server.run('backup', 'saved')).code).toBe(0);
  expect((await server.run('export', 'exported')).output).toContain('1 exported');
  const original = path.relative(server.dataDir, filesUnder(server.dataDir, 'originals')[0]);
  const links = {
    'out.jpg': path.join(outside, 'secret.jpg'),
    out: outside,
    'hidden.jpg': '.hidden/b.jpg',
    'own.jpg': `data/${original}`,
    'backed-up.jpg': `saved/${original}`,
    'circle.jpg': 'circle.jpg',
    'inside.jpg': 'a.jpg',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, path.join(server.folder, name));

  const closed = ['out.jpg', 'out/secret.jpg', 'hidden.jpg', 'own.jpg', 'backed-up.jpg', 'circle.jpg'];
  const own = [`data/${original}`, `DATA/${original}`, `saved/${original}`, 'exported/originals/private.jpg'];
  for (const src of [...closed, ...own]) expect(await server.widthOf(src), src).toBe(404);
  const { problems } = await server.scan();
  expect(problems).toContainEqual({
    path: 'out.jpg',
    message: expect.stringMatching(/outside the source.*CROPUP_SOURCE_LINKS/),
  });
  expect(await server.widthOf('inside.jpg')).toBe(400);
  expect(Object.keys(await recordsOf(server))).toEqual(['a.jpg', 'private.jpg']);
});

test('a picture gets its levels when it is first cropped, and loses them when its file changes', async () => {
  const { source, server } = await mount('folder', {}, { CROPUP_RENDER_CONCURRENCY: '1' });
  await source.put({ 'a.jpg': await jpeg(3200, 1600) });
  await server.json('/api/info?src=site/a.jpg');
  const levels = () => filesUnder(server.dataDir, 'levels');
  expect(levels()).toEqual([]);
  expect((await decode(await server.bytes(urlOf('site/a.jpg', '200x100')))).width).toBe(200);
  await expect.poll(() => levels().length).toBeGreaterThan(3);

  const before = levels();
  await source.put({ 'a.jpg': await jpeg(500) });
  await server.scan();
  expect(levels().filter((file) => before.includes(file))).toEqual([]);
});

test('a change shows though the size and the time are the same, and at once for a crop that needs the file', async () => {
  const [red, blue] = await Promise.all(
    ['red', 'blue'].map((colour) => solidPicture(64, 64, colour).tiff({ compression: 'none' }).toBuffer()),
  );
  const { source, server } = await mount('folder');
  const write = async (bytes) => {
    await source.put({ 'a.tif': bytes });
    utimesSync(path.join(source.root, 'a.tif'), 1e9, 1e9);
    return statSync(path.join(source.root, 'a.tif')).size;
  };
  const colour = async (args) => (await decode(await server.bytes(urlOf('site/a.tif', args)))).at(1, 1);
  const size = await write(red);
  await server.scan();
  expect(await colour('64x64')).toEqual([255, 0, 0, 255]);
  expect(await write(blue)).toBe(size);
  expect(await colour('64x60')).toEqual([0, 0, 255, 255]);
  expect(await colour('64x64')).toEqual([0, 0, 255, 255]);
});

test('a folder that is suddenly empty loses nothing, and is still served', async () => {
  const files = { 'a.jpg': await jpeg(500), 'deep/b.jpg': await jpeg(600) };
  const { source, server } = await mount('folder', files);
  await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS });
  expect(await server.widthOf('site/a.jpg')).toBe(500);
  const before = await recordsOf(server);

  for (const name of Object.keys(files)) await source.remove(name);
  expect(await server.scan()).toMatchObject({ error: expect.stringContaining('is empty'), missing: 0 });
  await expect
    .poll(() => server.widthOf('site/a.jpg').then(server.output))
    .toContain('what is cached is served');
  expect(await server.widthOf('site/a.jpg')).toBe(500);

  await source.put(files);
  await expect.poll(server.scan).toMatchObject({ error: null, missing: 0 });
  expect(await recordsOf(server)).toEqual(before);
});

test('a changed sidecar is applied, but not over an editor’s work, and a bad one is reported', async () => {
  const { source, server } = await mount('folder', {
    'a.jpg': await jpeg(),
    'a.jpg.crop.json': '{ "Default": ',
  });
  expect((await server.scan()).problems).toEqual([
    { path: 'site/a.jpg.crop.json', message: expect.stringContaining('not valid JSON') },
  ]);
  await source.put({ 'a.jpg.crop.json': SIDECAR });
  await expect.poll(() => server.recordOf('site/a.jpg')).toMatchObject({ focus: { x: 0.75, y: 0.25 } });
  expect((await server.status()).problems).toEqual([]);

  const edited = await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS });
  await source.put({ 'a.jpg.crop.json': { Default: { Gravity: { X: 0.1, Y: 0.1 }, Relative: true } } });
  await server.scan();
  expect(await server.recordOf('site/a.jpg')).toEqual(edited);
});

test('a file that changed while its picture was in the trash shows once that is restored', async () => {
  const { source, server } = await mount('folder', { 'a.jpg': await jpeg(500) });
  const { id } = (await recordsOf(server))['site/a.jpg'];
  await server.api('DELETE', `/api/images/${id}`);
  await source.put({ 'a.jpg': await jpeg(600) });
  expect(await server.widthOf('site/a.jpg')).toBe(404);
  await server.api('POST', `/api/images/${id}/restore`);
  await expect.poll(async () => (await server.recordOf('site/a.jpg')).width).toBe(600);
});

test('equal files in a folder that moves each keep their own edits', async () => {
  const photo = await jpeg();
  const { source, server } = await mount('folder', { 'old/a.jpg': photo, 'old/b.jpg': photo });
  for (const [name, { id }] of Object.entries(await recordsOf(server))) await server.patch(id, { alt: name });
  await server.patch((await server.recordOf('site/old/b.jpg')).id, { focus: FOCUS });
  renameSync(path.join(source.root, 'old'), path.join(source.root, 'new'));
  await server.scan();
  expect(Object.values(await recordsOf(server)).map((record) => [record.path, record.alt])).toEqual([
    ['site/new/a.jpg', 'site/old/a.jpg'],
    ['site/new/b.jpg', 'site/old/b.jpg'],
  ]);
});

test.each(['a-old.jpg', 'z-old.jpg'])(
  'a file that makes way for another keeps its edits as %s',
  async (name) => {
    const { source, server } = await mount('folder', { 'hero.jpg': await jpeg(500) });
    await server.patch((await server.recordOf('site/hero.jpg')).id, { focus: FOCUS, private: true });
    await source.move('hero.jpg', name);
    await source.put({ 'hero.jpg': await jpeg(600) });
    await server.scan();
    expect((await recordsOf(server))[`site/${name}`]).toMatchObject({
      width: 500,
      focus: FOCUS,
      private: true,
    });
  },
);

test('edits survive a release behind a link, a start with no source, and another name for it', async () => {
  const folder = scratchFolder();
  const photo = await jpeg(500);
  writeFiles(folder, { 'one/a.jpg': photo, 'two/a.jpg': photo });
  symlinkSync('one', path.join(folder, 'current'));
  const first = await serve({ folder, args: ['current'] });
  const edited = await first.patch((await first.recordOf('a.jpg')).id, { focus: FOCUS });
  const crop = await first.bytes(urlOf('a.jpg', '100x100'));
  rmSync(path.join(folder, 'current'));
  symlinkSync('two', path.join(folder, 'current'));
  rmSync(path.join(folder, 'one'), { recursive: true });
  await first.scan();
  expect(await first.recordOf('a.jpg')).toEqual(edited);
  await first.stop();

  const bare = await serve({ folder });
  expect(await bare.bytes(urlOf('a.jpg', '100x100'))).toEqual(crop);
  expect(await failure(bare.get(urlOf('a.jpg')))).toEqual([503, 'source_unavailable']);
  await bare.stop();

  const named = await serve({ folder, env: { CROPUP_SOURCES: 'site=current' } });
  expect(await named.recordOf('site/a.jpg')).toMatchObject({ id: edited.id, focus: FOCUS });
  expect(await named.widthOf('a.jpg')).toBe(500);
});
