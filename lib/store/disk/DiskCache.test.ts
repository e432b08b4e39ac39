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

const numbered = (n) => n.toString(16).padStart(32, '0');
async function flood(cache, count, bytes = entry.bytes) {
  for (let n = 0; n < count; n++) await cache.write(numbered(n), { ...entry, bytes });
}

test.each(['the same process', 'a later one'])(
  'entries that are used once push out no dear one, in %s',
  async (name) => {
    const first = new DiskCache(folder, blocks(20));
    await first.write(key('a'), entry, { isDear: true });
    for (const letter of 'bc') await first.write(key(letter), entry);
    await first.refresh(key('b'), entry);
    const cache = name === 'a later one' ? new DiskCache(folder, blocks(20)) : first;
    await cache.survey();
    await flood(cache, 60);
    await cache.survey();
    expect([...'abc'].map((letter) => cache.has(key(letter)))).toEqual([true, true, false]);
    expect(cache.bytes).toBe(blocks(20));
  },
);

test('an entry that another process has in use is kept', async () => {
  const [one, other] = [1, 2].map(() => new DiskCache(folder, blocks(20)));
  await one.write(key('a'), entry);
  await expect.poll(Date.now).toBeGreaterThan(Date.now() + 5);
  await other.refresh(key('a'), entry);
  await flood(one, 60);
  expect(one.has(key('a'))).toBe(true);
});

test('large entries push out no small ones, even if they are used again', async () => {
  const cache = new DiskCache(folder, blocks(40));
  for (const letter of 'abc') await cache.write(key(letter), entry);
  for (let n = 0; n < 30; n++) {
    await cache.write(numbered(n), { ...entry, bytes: Buffer.alloc(blocks(6)) });
    expect(await cache.read(numbered(n))).toBeDefined();
  }
  expect([...'abc'].map((letter) => cache.has(key(letter)))).toEqual([true, true, true]);
});

test('a cache that is full of dear entries still has room for new ones', async () => {
  const cache = new DiskCache(folder, blocks(20));
  for (let n = 0; n < 30; n++) await cache.write(numbered(n), entry, { isDear: true });
  for (const letter of 'ab') await cache.write(key(letter), entry);
  expect([...'ab'].map((letter) => cache.has(key(letter)))).toEqual([true, true]);
});

test('an entry that was dropped while it was in use comes back', async () => {
  const cache = new DiskCache(folder, blocks(20));
  await cache.refresh(key('a'), entry);
  expect(await cache.read(key('a'))).toEqual(entry);
});
