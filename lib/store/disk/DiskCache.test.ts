import { rmSync, utimesSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { filesUnder } from '../../../e2e/support/files';
import { scratchFolder } from '../../../e2e/support/server';
import { DiskCache } from './DiskCache';

const key = (letter) => letter.repeat(32);
const entry = { contentType: 'image/avif', bytes: Buffer.alloc(3000, 'x\n') };
const blocks = (count) => count * 4096;
let folder;
beforeEach(() => void (folder = scratchFolder()));
afterEach(() => rmSync(folder, { recursive: true }));
const kept = () =>
  filesUnder(folder)
    .map((file) => file.at(-1))
    .sort()
    .join('');

test('drops what was used longest ago', async () => {
  const cache = new DiskCache(folder, blocks(3));
  for (const letter of 'abc') await cache.write(key(letter), entry);
  expect(await cache.read(key('a'))).toEqual(entry);
  await cache.write(key('d'), entry);
  await cache.survey();
  expect([kept(), cache.bytes]).toEqual(['acd', blocks(3)]);
});

test('takes over the files of an earlier run, oldest first', async () => {
  const earlier = new DiskCache(folder, blocks(99));
  for (const letter of 'abc') await earlier.write(key(letter), entry);
  utimesSync(`${folder}/bb/${key('b')}`, 1, 1);
  await new DiskCache(folder, blocks(2)).survey();
  expect(kept()).toBe('ac');
});

test('does not empty itself for an entry that could never fit', async () => {
  const cache = new DiskCache(folder, blocks(1));
  await cache.write(key('a'), entry);
  await cache.write(key('b'), { ...entry, bytes: Buffer.alloc(blocks(1)) });
  expect(kept()).toBe('a');
});
