import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fileAt } from './folderFile';

async function written(content) {
  const folder = mkdtempSync(path.join(tmpdir(), 'cropup-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'a.webp');
  writeFileSync(file, content);
  return { file, found: await fileAt(file, 'a.webp', { inode: 1 }) };
}

test('a file that has grown since it was found is not read', async () => {
  const { file, found } = await written('The start');
  expect(String(await found.read(3))).toBe('The');
  appendFileSync(file, ' and more');
  await expect(found.read()).rejects.toMatchObject({ code: 'source_changed' });
});

test('a file that ends in zeros is read only once it has been left alone', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { found } = await written(Buffer.alloc(2000).fill(1, 0, 1000));
  await expect(found.read()).rejects.toMatchObject({ code: 'source_changed' });
  vi.setSystemTime(Date.now() + 60_000);
  expect(await found.read()).toHaveLength(2000);
});
