import sharp from 'sharp';
import { expect, test } from 'vitest';
import { IdleQueue } from '../jobs/IdleQueue';
import { MemoryLease } from '../render/memory/MemoryLease';
import { levelKey } from '../store/files/Storage';
import { LEVELS, SourceLevels } from './SourceLevels';

test.each([
  [3, 300],
  [1.5, 849],
  [0.5, 1697],
])('the first use of level %d makes that one alone, and asks for the others', async (wanted, width) => {
  const size = { width: 2400, height: 1200 };
  const bytes = await sharp({ create: { ...size, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer();
  const file = {
    ...size,
    id: 'a',
    checksum: 'abc',
    format: 'jpeg',
    frames: 1,
    hasAlpha: false,
    inSource: true,
  };
  const stored = new Map();
  const storage = {
    read: async (key) => stored.get(key),
    write: async (key, value) => void stored.set(key, value),
  };
  const idle = new IdleQueue();
  const levels = new SourceLevels(
    { storage, memoryBytes: 0, isErased: async () => false },
    { read: async () => bytes },
    idle,
  );

  const level = await MemoryLease.run(async (lease) =>
    (await levels.readerFor(file, lease).openLevel(1, wanted)).metadata(),
  );
  expect(level).toMatchObject({ width });
  expect([...stored.keys()]).toEqual([levelKey(file, 1, wanted)]);
  expect(idle.take(LEVELS).item).toEqual({ file, page: 1 });
});
