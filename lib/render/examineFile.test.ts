import { randomBytes } from 'node:crypto';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { examineFile } from './examineFile';
import { MemoryLease } from './memory/MemoryLease';

const raw = { width: 600, height: 400, channels: 3 } as const;
const noise = () => sharp(randomBytes(600 * 400 * 3), { raw });
const examine = (bytes) =>
  MemoryLease.run((lease) => examineFile(bytes, { frames: 10, originalPixels: 1e6 }, lease));

test.each([
  ['jpeg', {}],
  ['jpeg', { progressive: true }],
  ['png', {}],
  ['png', { progressive: true }],
  ['webp', {}],
  ['gif', { effort: 1 }],
  ['tiff', {}],
] as const)('a %s with %o passes whole, and not while it is being written', async (format, options) => {
  const bytes = await noise().toFormat(format, options).toBuffer();
  expect(await examine(bytes)).toMatchObject({
    facts: { format, width: 600, height: 400 },
    levels: new Map(),
  });
  for (const share of [0.1, 0.5, 0.999]) {
    const written = bytes.subarray(0, Math.floor(bytes.length * share));
    await expect(examine(written), `cut at ${share}`).rejects.toMatchObject({ code: 'damaged_file' });
  }
});
