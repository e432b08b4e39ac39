import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, recordsOf, writeFiles } from '../moving/support';
import { decode } from '../support/pictures';
import { scratchFolder } from '../support/server';
import { FOCUS, mount, serve } from './support';

const OTHER_FOCUS = { x: 0.1, y: 0.8 };

async function twoEdited() {
  const site = await mount('folder', {
    'a.jpg': await jpeg(500),
    'b.jpg': await jpeg(600),
    'z.jpg': await jpeg(700),
  });
  const records = await recordsOf(site.server);
  await site.server.patch(records['site/a.jpg'].id, { focus: FOCUS, private: true });
  await site.server.patch(records['site/b.jpg'].id, { focus: OTHER_FOCUS, alt: 'B' });
  return site;
}

async function importEdits(server, pictures) {
  const file = path.join(server.folder, 'edits.json');
  writeFileSync(file, JSON.stringify({ format: 'cropup-edits', version: 1, pictures }));
  expect((await server.run('import', file)).code).toBe(0);
}

test.each([
  [
    'along a chain',
    [
      ['b.jpg', 'c.jpg'],
      ['a.jpg', 'b.jpg'],
    ],
    'site/c.jpg',
  ],
  [
    'in a swap',
    [
      ['b.jpg', 'c.jpg'],
      ['a.jpg', 'b.jpg'],
      ['c.jpg', 'a.jpg'],
    ],
    'site/a.jpg',
  ],
])('files that move onto each other’s paths keep their edits, %s', async (_how, moves, pathOfB) => {
  const { source, server } = await twoEdited();
  for (const [from, to] of moves) await source.move(from, to);
  await server.scan();
  const records = await recordsOf(server);
  expect(records['site/b.jpg']).toMatchObject({ width: 500, focus: FOCUS, private: true });
  expect(records[pathOfB]).toMatchObject({ width: 600, focus: OTHER_FOCUS, alt: 'B' });
});

test('a file that is changed back keeps the edits that its picture has now', async () => {
  const { source, server } = await twoEdited();
  await source.put({ 'b.jpg': await jpeg(610) });
  await server.scan();
  await server.patch((await server.recordOf('site/b.jpg')).id, { alt: 'Newer' });
  await source.put({ 'b.jpg': await jpeg(600) });
  await server.scan();
  expect(await server.recordOf('site/b.jpg')).toMatchObject({ width: 600, alt: 'Newer' });
});

test('imported edits wait for a file that moves to their path, and never follow one that has left it', async () => {
  const { source, server } = await twoEdited();
  await importEdits(server, [{ path: 'site/y.jpg', focus: FOCUS, private: true }]);
  await source.move('z.jpg', 'y.jpg');
  await server.scan();
  await importEdits(server, [{ path: 'site/z.jpg', alt: 'The new one' }]);
  await source.put({ 'z.jpg': await jpeg(800) });
  await server.scan();
  expect(await recordsOf(server)).toMatchObject({
    'site/y.jpg': { width: 700, focus: FOCUS, private: true, alt: '' },
    'site/z.jpg': { width: 800, alt: 'The new one' },
  });
});

test('a file takes the edits of its upload, once that has made way', async () => {
  const folder = scratchFolder();
  const before = await serve({ folder });
  const { id } = await before.upload('a.jpg', await jpeg(500), { focus: FOCUS, private: true });
  await before.stop();
  writeFiles(folder, { 'public/a.jpg': await jpeg(500) });
  const server = await serve({ folder, args: ['./public'] });
  await server.api('DELETE', `/api/images/${id}`);
  await server.scan();
  expect((await recordsOf(server))['a.jpg']).toMatchObject({ source: '/', focus: FOCUS, private: true });
});

test.each(['folder', 'origin'])(
  'a picture in the trash can be erased once its file has left the %s',
  async (kind) => {
    const { source, server } = await mount(kind, { 'a.jpg': await jpeg(500), 'b.jpg': await jpeg(600) });
    const { id } = await server.recordOf('site/a.jpg');
    const erase = async () => (await server.api('DELETE', `/api/trash/${id}`)).status;
    await server.api('DELETE', `/api/images/${id}`);
    expect(await erase()).toBe(409);
    await source.remove('a.jpg');
    if (kind === 'folder') {
      await server.scan();
      await source.put({ 'a.jpg': await jpeg(700) });
      await server.scan();
    }
    expect(await erase()).toBe(204);
  },
);

test('an old URL names the file at its whole path, if the site’s root has another of that name', async () => {
  const folder = scratchFolder();
  writeFiles(folder, { 'public/logo.jpg': await jpeg(500), 'public/media/logo.jpg': await jpeg(600) });
  const server = await serve({ folder, args: ['./public'] });
  expect((await decode(await server.bytes('/media/logo.jpg'))).width).toBe(600);
});
