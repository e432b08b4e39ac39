import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { walkFolder } from './walkFolder';

test('a walk goes on behind any path of an earlier one, also one that has gone since', async () => {
  const root = mkdtempSync(path.join(tmpdir(), 'cropup-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  // As whole paths, "a-b" and "a.jpg" would sort before "a/…".
  const names = ['B', 'a/b/c', 'a/b/d', 'a/e', 'a-b', 'a.jpg', 'b/a'];
  for (const name of names) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), '');
  }
  async function walk(after?: string) {
    const paths = [];
    for await (const item of walkFolder(root, { ownFolders: [], after })) paths.push(item.path);
    return paths;
  }
  expect(await walk()).toEqual(names);
  for (const [index, name] of names.entries()) expect(await walk(name)).toEqual(names.slice(index + 1));
  expect(await walk('a/c/gone')).toEqual(names.slice(3));
});
