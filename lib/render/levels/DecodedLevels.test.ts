import { afterEach, expect, test, vi } from 'vitest';
import { DecodedLevels } from './DecodedLevels';

afterEach(() => void vi.useRealTimers());

test('keeps a level from its second use, and gives up only those that have fallen idle', async () => {
  vi.useFakeTimers();
  const levels = new DecodedLevels(200);
  const decode = vi.fn(async () => ({ data: Buffer.alloc(100) }));
  const kept = async (keys) => {
    const found = await Promise.all([...keys].map((key) => levels.get(key, 100, decode)));
    return [...keys].filter((_, index) => found[index]).join('');
  };

  expect([await kept('abc'), await kept('aabc'), await kept('cba')]).toEqual(['', 'aab', 'ba']);
  expect(decode).toHaveBeenCalledTimes(2);
  vi.advanceTimersByTime(5000);
  expect([await kept('ac'), await kept('abc'), levels.bytes]).toEqual(['ac', 'ac', 200]);
});
