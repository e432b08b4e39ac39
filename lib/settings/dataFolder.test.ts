import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { defaultDataFolder } from './dataFolder';

const ORIGINAL = `originals/ab/${'ab'.repeat(12)}`;

test.each([
  ['nothing', [], 'data'],
  ['an empty folder', ['data/.gitkeep'], 'data'],
  ['a library', ['data/cropup.db'], 'data'],
  ['a library among a project’s files', ['data/cropup.db', 'data/menu.yaml', 'hugo.toml'], 'data'],
  ['the originals of a database elsewhere', [`data/${ORIGINAL}`, 'data/menu.yaml'], 'data'],
  ['only a cache', [`data/cache/renditions/ab/${'ab'.repeat(16)}.none`], 'data'],
  ['a project’s files', ['data/menu.yaml'], '.cropup'],
  ...['tmp/notes.txt', 'cache/pages/a.json', 'levels/1.json', 'originals/a.jpg', '.env'].map((name) => [
    `a project’s ${name}`,
    [`data/${name}`],
    '.cropup',
  ]),
  ['a file of that name', ['data'], '.cropup'],
  ['a Hugo site', ['hugo.toml'], '.cropup'],
  ['a library that made way earlier', ['.cropup/cropup.db'], '.cropup'],
  ['two libraries', ['.cropup/cropup.db', 'data/cropup.db'], 'data'],
])('the data folder of a project with %s', (_, files, expected) => {
  const project = mkdtempSync(path.join(tmpdir(), 'cropup-test-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const file of files) {
    mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    writeFileSync(path.join(project, file), '');
  }
  const { folder, notice } = defaultDataFolder(project);
  expect([path.relative(project, folder), notice !== undefined]).toEqual([expected, expected !== 'data']);
});
