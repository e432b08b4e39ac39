import sharp from 'sharp';
import { expect, test } from 'vitest';
import { Turn } from '../../render/memory/Turn';
import { levelKey } from '../../store/files/Storage';
import { SourceLevels } from './SourceLevels';

test('the first use of a level makes that one alone, and asks for the others', async () => {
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
  const levels = new SourceLevels(storage, 0, { read: async () => bytes });
  const begun = [];
  levels.onBegun = ({ id }, page) => begun.push([id, page]);

  const level = await Turn.run(async (turn) =>
    (await levels.sourceFor(file, turn).openLevel(1, 3)).metadata(),
  );
  expect(level).toMatchObject({ width: 300, height: 150 });
  expect([...stored.keys()]).toEqual([levelKey(file, 1, 3)]);
  expect(begun).toEqual([['a', 1]]);
});
