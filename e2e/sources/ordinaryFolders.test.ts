import sharp from 'sharp';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, recordsOf } from '../moving/support';
import { failure } from '../support/client';
import { querySqlite } from '../support/databases';
import { solidPicture } from '../support/pictures';
import { mount, serve, urlOf } from './support';

const disc = (x) =>
  solidPicture(600, 400, '#8899aa')
    .composite([
      {
        input: Buffer.from(
          `<svg width="600" height="400"><circle cx="${x * 600}" cy="200" r="33" fill="red"/></svg>`,
        ),
      },
    ])
    .jpeg()
    .toBuffer();

test('another scene of the same shape goes back to review, in a source and as an upload', async () => {
  const { source, server } = await mount('folder', { 'a.jpg': await disc(0.15) });
  const marks = { focus: { x: 0.15, y: 0.5 }, alt: 'A disc' };
  const ids = [(await server.recordOf('site/a.jpg')).id, (await server.upload('b.jpg', await disc(0.15))).id];
  for (const id of ids) await server.patch(id, marks);
  async function replaceWith(bytes) {
    await source.put({ 'a.jpg': bytes });
    await server.scan();
    await server.api('PUT', `/api/images/${ids[1]}/original`, bytes);
    return Object.values(await recordsOf(server));
  }
  const retouched = await sharp(await disc(0.15))
    .resize(300)
    .modulate({ brightness: 1.15 })
    .toBuffer();
  expect(await replaceWith(retouched)).toMatchObject(Array(2).fill({ ...marks, width: 300, reviewed: true }));
  expect(await replaceWith(await disc(0.85))).toMatchObject(
    Array(2).fill({ ...marks, width: 600, reviewed: false }),
  );
});

test('with only a page left in a folder, no picture goes missing', async () => {
  const { source, server } = await mount('folder', {
    'a.jpg': await jpeg(),
    'b/c': await jpeg(300),
    'index.html': '<p>',
    CNAME: 'x',
  });
  await source.remove('a.jpg');
  expect(await server.scan()).toMatchObject({ error: null, missing: 1 });
  await source.remove('b/c');
  await source.put({ 'favicon.ico': Buffer.from([0, 0, 1, 0]) });
  expect(await server.scan()).toMatchObject({
    error: expect.stringContaining('is empty of pictures'),
    missing: 1,
  });
});

test('a Git LFS pointer is named as one', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 12345\n`;
  const { source, server } = await mount('folder', { 'known.jpg': await jpeg() });
  await source.put({ 'known.jpg': pointer, 'new.jpg': pointer, 'film.mp4': pointer });
  const named = expect.stringContaining('Git LFS pointer');
  for (const answer of [
    server.get(urlOf('site/known.jpg')),
    server.get(urlOf('site/new.jpg')),
    server.tryUpload('a.jpg', pointer),
  ])
    expect((await (await answer).json()).error.message).toEqual(named);
  expect((await server.scan()).problems).toEqual([
    { path: 'site/known.jpg', message: named },
    { path: 'site/new.jpg', message: named },
  ]);
});

test('names that differ in more than letter case are different pictures', async () => {
  const names = ['Maße.jpg', 'Masse.jpg', 'ﬁt.jpg', 'fit.jpg', 'ılık/a.jpg', 'ilik/a.jpg'];
  const files = await Promise.all(names.map(async (name, at) => [name, await jpeg(120 + at, 60)]));
  const { server } = await mount('folder', Object.fromEntries(files));
  expect(await Promise.all(names.map((name) => server.widthOf(`site/${name}`)))).toEqual([
    120, 121, 122, 123, 124, 125,
  ]);
  expect([await server.widthOf('site/MAßE.JPG'), (await server.status()).problems]).toEqual([120, []]);
  expect(Object.keys(await recordsOf(server, '&q=masse'))).toHaveLength(2);
  await server.upload('Maße.jpg', files[0][1]);
  expect((await server.tryUpload('Masse.jpg', files[1][1])).status).toBe(201);
  expect(await failure(server.tryUpload('maße.jpg', files[1][1]))).toEqual([409, 'path_taken']);
});

test('a picture that 0.2.0 stored under the key of "ss" keeps its edits and its URLs', async () => {
  const { source, server, env } = await mount('folder', { 'Maße/a.jpg': await jpeg(120) });
  const { id } = await server.patch((await server.recordOf('site/Maße/a.jpg')).id, { alt: 'Kept' });
  await server.stop();
  const query = (sql) => querySqlite(path.join(server.dataDir, 'cropup.db'), sql);
  query(
    `UPDATE Image SET pathKey = 'site/masse/a.jpg', sourceKey = 'site/masse/a.jpg', folderKey = 'site/masse/'`,
  );
  query(
    `INSERT INTO Meta VALUES ('path-keys-are-loose', ''), ('edits:site/gross.jpg', '{"path":"site/Groß.jpg","private":true}')`,
  );
  await source.put({ 'Groß.jpg': await jpeg(130) });

  const upgraded = await serve({ folder: server.folder, env });
  for (const src of ['site/Maße/a.jpg', 'site/MASSE/a.jpg'])
    expect(await upgraded.recordOf(src)).toMatchObject({ id, alt: 'Kept' });
  expect(Object.keys(await recordsOf(upgraded, '&folder=site/Maße'))).toEqual(['site/Maße/a.jpg']);
  expect(await upgraded.widthOf('site/Groß.jpg')).toBe(404);
  await source.put({ 'Masse/a.jpg': await jpeg(140) });
  await expect.poll(() => upgraded.widthOf('site/Masse/a.jpg')).toBe(140);
});
