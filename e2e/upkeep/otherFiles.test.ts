import { execFileSync } from 'node:child_process';
import { existsSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, writeFiles } from '../moving/support';
import { serve } from '../sources/support';
import { filesUnder } from '../support/files';
import { scratchFolder } from '../support/server';

const NOTICE = './data belongs to this project, so CropUp keeps its data in ./.cropup.';

function plantOldFiles(folder, names) {
  writeFiles(folder, Object.fromEntries(names.map((name) => [name, 'mine'])));
  for (const name of names) utimesSync(path.join(folder, name), 0, 0);
  return () => names.filter((name) => existsSync(path.join(folder, name)));
}

function untrackedIn(folder) {
  const git = (...args) => execFileSync('git', args, { cwd: folder, encoding: 'utf8' });
  git('init', '--quiet');
  return git('ls-files', '--others', '--exclude-standard').split('\n').filter(Boolean);
}

test('a project keeps its own ./data, and every command says where the library is', async () => {
  const folder = scratchFolder();
  const own = ['data/menu.yaml', 'data/tmp/report.csv'];
  plantOldFiles(folder, own);
  writeFiles(folder, { 'public/a.jpg': await jpeg(900) });
  const server = await serve({ folder, args: ['./public'] });
  expect(await server.widthOf('a.jpg')).toBe(900);
  expect(server.output()).toContain(NOTICE);

  for (const command of [
    ['doctor', '--prune'],
    ['backup', '.cropup/saved'],
    ['export', '--edits', '.cropup/edits.json'],
  ])
    expect(await server.run(...command)).toEqual({ code: 0, output: expect.stringContaining(NOTICE) });
  expect(filesUnder(folder, 'data')).toHaveLength(2);
  expect(untrackedIn(folder)).toEqual([...own, 'public/a.jpg']);
});

test('git leaves out a data folder that CropUp has made, and no folder of the project', async () => {
  const made = await serve({});
  expect([existsSync(path.join(made.dataDir, 'cropup.db')), untrackedIn(made.folder)]).toEqual([true, []]);

  const folder = scratchFolder();
  plantOldFiles(folder, ['site/index.html']);
  await serve({ folder, env: { CROPUP_DATA_DIR: 'site' } });
  expect(untrackedIn(folder)).toContain('site/index.html');
});

test('in a folder that it shares, CropUp deletes only files that it has named', async () => {
  const folder = scratchFolder();
  const names = ['tmp/report.csv', 'tmp/1/a-1-b-2', 'originals/a.jpg', 'levels/1/map.json'];
  names.push('cache/renditions/tmp/notes.txt', 'cache/storage/ab/page.html');
  const others = plantOldFiles(path.join(folder, 'shared'), names);
  const strays = plantOldFiles(path.join(folder, 'shared'), ['tmp/0123abcd-1-0123abcd-0']);
  const server = await serve({ folder, env: { CROPUP_DATA_DIR: 'shared' } });
  await server.upload('a.jpg', await jpeg(900));
  expect((await server.run('doctor', '--prune')).code).toBe(0);
  expect([others(), strays()]).toEqual([names, []]);

  expect((await server.run('backup', 'copy')).code).toBe(0);
  const inBackup = plantOldFiles(path.join(folder, 'copy'), ['tmp/notes.txt', 'originals/a.jpg']);
  expect((await server.run('backup', 'copy')).code).toBe(0);
  expect(inBackup()).toHaveLength(2);
});
