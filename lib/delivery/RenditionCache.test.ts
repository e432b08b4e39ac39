import { rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../e2e/support/server';
import { DiskCache } from '../store/disk/DiskCache';
import { RenditionCache } from './RenditionCache';

test('answers that are under way share one copy of a picture too large for the memory cache', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cache = new RenditionCache(new DiskCache(folder, 1e8), 1e6);
  const get = () =>
    cache.get('a'.repeat(32), async () => ({ contentType: 'image/png', bytes: Buffer.alloc(1e6) }));
  const first = await get();
  await cache.flush();
  expect([(await get()).rendition.bytes === first.rendition.bytes, cache.memoryBytes]).toEqual([true, 0]);
});

test('renditions that are asked for once push out none that is in use', async () => {
  const cache = new RenditionCache(new DiskCache('unused', 0), 1e6);
  const get = (n) =>
    cache.get(String(n).padStart(32, '0'), async () => ({
      contentType: 'image/png',
      bytes: Buffer.alloc(1e4),
    }));
  for (const n of [0, 0, ...Array.from({ length: 200 }, (_, index) => index + 1)]) await get(n);
  await cache.flush();
  expect([(await get(0)).from, (await get(1)).from, (await get(200)).from]).toEqual([
    'memory',
    'render',
    'memory',
  ]);
});
