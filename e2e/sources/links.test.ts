import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, recordsOf, writeFiles } from '../moving/support';
import { scratchFolder } from '../support/server';
import { FOCUS, serve, urlOf } from './support';

const [photo, other, third] = await Promise.all([jpeg(120, 60), jpeg(130, 60), jpeg(140, 60)]);

function link(folder, links) {
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    rmSync(path.join(folder, name), { force: true });
    symlinkSync(target, path.join(folder, name));
  }
}

async function servePublic(files, links, env = {}) {
  const folder = scratchFolder();
  writeFiles(folder, files);
  link(folder, links);
  const server = await serve({ folder, args: ['public'], env });
  await server.settled();
  return server;
}

const paths = async (server) => Object.keys(await recordsOf(server)).sort();

test('one file is one picture, however many links lead to it', async () => {
  const server = await servePublic(
    { 'public/2026/a.jpg': photo, 'public/2027/a.jpg': other },
    { 'public/latest': '2026', 'public/en': '.', 'public/cover.jpg': 'latest/a.jpg' },
  );
  const names = ['latest/a.jpg', 'en/en/en/2026/a.jpg', 'EN/latest/A.jpg', 'cover.jpg'];
  const widths = () => Promise.all(names.map(server.widthOf));
  expect(await widths()).toEqual([120, 120, 120, 120]);
  await server.patch((await server.recordOf('2026/a.jpg')).id, { private: true });
  expect(await widths()).toEqual([404, 404, 404, 404]);

  link(server.folder, { 'public/latest': '2027' });
  await expect.poll(() => server.widthOf('latest/a.jpg')).toBe(130);
  expect(await server.scan()).toMatchObject({ problems: [], missing: 0 });
  expect(await paths(server)).toEqual(['2026/a.jpg', '2027/a.jpg']);
});

test.each(['a request', 'a scan'])(
  'a picture whose file has become a link hands on its privacy, seen by %s',
  async (by) => {
    const server = await servePublic({ 'public/2026/a.jpg': photo, 'public/latest/a.jpg': photo }, {});
    const { id } = await server.patch((await recordsOf(server))['latest/a.jpg'].id, {
      focus: FOCUS,
      private: true,
    });
    rmSync(path.join(server.folder, 'public/latest'), { recursive: true });
    link(server.folder, { 'public/latest': '2026' });
    if (by === 'a scan') await server.scan();
    else expect(await server.widthOf('latest/a.jpg')).toBe(404);
    expect(await server.widthOf('2026/a.jpg')).toBe(404);
    expect(await server.json(`/api/info?id=${id}`)).toMatchObject({ path: '2026/a.jpg', focus: FOCUS });
  },
);

test('edits that name a picture through a link reach it', async () => {
  const server = await servePublic({ 'public/2026/a.jpg': photo }, { 'public/latest': '2026' });
  const pictures = [{ path: 'latest/a.jpg', alt: 'Linked', private: true }];
  writeFileSync(
    path.join(server.folder, 'edits.json'),
    JSON.stringify({ format: 'cropup-edits', version: 1, pictures }),
  );
  await server.run('import', 'edits.json');
  await server.scan();
  expect(await recordsOf(server)).toMatchObject({ '2026/a.jpg': { alt: 'Linked', private: true } });
});

const RELEASE = [
  {
    'public/logo.jpg': photo,
    'shared/uploads/2026/a.jpg': other,
    'shared/.keys/b.jpg': third,
    'secret/c.jpg': third,
  },
  {
    ...{ 'public/uploads': '../shared/uploads', 'public/sites/default/files': '../../../shared/uploads' },
    ...{
      'shared/uploads/now': '2026',
      'shared/uploads/home': '../../public',
      'shared/uploads/out': '../../secret',
    },
    'public/keys': '../shared/.keys',
  },
];

test('a link that leads outside is refused, and the refusal names the setting', async () => {
  const server = await servePublic(...RELEASE);
  const answers = await Promise.all(
    ['2026/a.jpg', 'absent.jpg'].map((name) => server.get(urlOf(`uploads/${name}`))),
  );
  for (const answer of answers)
    expect([answer.status, (await answer.json()).error.message]).toEqual([
      404,
      expect.stringContaining('CROPUP_SOURCE_LINKS'),
    ]);
  expect((await server.status()).problems).toContainEqual({
    path: 'uploads/',
    message: expect.stringContaining('CROPUP_SOURCE_LINKS'),
  });
});

test('with CROPUP_SOURCE_LINKS it is followed, under one name and no further', async () => {
  const server = await servePublic(...RELEASE, { CROPUP_SOURCE_LINKS: './absent, ./shared' });
  const names = ['uploads/2026/a.jpg', 'sites/default/files/now/a.jpg', 'uploads/home/uploads/now/a.jpg'];
  expect(await Promise.all(names.map(server.widthOf))).toEqual([130, 130, 130]);
  expect(await Promise.all(['uploads/out/c.jpg', 'keys/b.jpg'].map(server.widthOf))).toEqual([404, 404]);
  expect(await server.widthOf('uploads/home/logo.jpg')).toBe(120);
  expect(await paths(server)).toEqual(['logo.jpg', 'uploads/2026/a.jpg']);

  writeFiles(server.folder, { 'shared/more/d.jpg': third });
  link(server.folder, { 'public/more': '../shared/more' });
  await expect.poll(() => server.widthOf('more/d.jpg')).toBe(140);
});

test('a Kubernetes ConfigMap is served, and followed through an update', async () => {
  const server = await servePublic(
    { 'public/..2026_01/a.jpg': photo, 'public/..2026_01/team/b.jpg': other, 'public/..hidden/c.jpg': third },
    {
      'public/..data': '..2026_01',
      'public/a.jpg': '..data/a.jpg',
      'public/team': '..data/team',
      'public/d.jpg': '..hidden/c.jpg',
    },
  );
  expect(await paths(server)).toEqual(['a.jpg', 'team/b.jpg']);
  const { id } = await server.recordOf('team/b.jpg');
  expect(await Promise.all(['a.jpg', '..data/a.jpg', 'd.jpg'].map(server.widthOf))).toEqual([120, 404, 404]);

  const root = path.join(server.folder, 'public');
  writeFiles(root, { '..2026_02/a.jpg': photo, '..2026_02/team/b.jpg': third });
  link(root, { '..data_tmp': '..2026_02' });
  renameSync(path.join(root, '..data_tmp'), path.join(root, '..data'));
  rmSync(path.join(root, '..2026_01'), { recursive: true });
  expect(await server.scan()).toMatchObject({ pictures: 2, missing: 0 });
  expect(await server.json(`/api/images/${id}`)).toMatchObject({ width: 140 });
});
