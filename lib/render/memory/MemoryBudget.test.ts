import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MB, MemoryBudget } from './MemoryBudget';
import { MemoryLease } from './MemoryLease';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** 400 MB to share, and 800 with the evictable process gone. */
function budget() {
  const events = [];
  const memory = new MemoryBudget(1000 * MB, 0, { bytes: 400 * MB, evict: () => events.push('evicted') });
  const add = (name, claims, ms = 100) =>
    MemoryLease.run(
      async (lease) => {
        for (const megabytes of claims) await lease.claim(megabytes * MB);
        events.push(name);
        await new Promise((resolve) => setTimeout(resolve, ms));
      },
      { memory },
    );
  return { add, events, memory };
}

test('work waits for room, and what fits goes ahead', async () => {
  const { add, events } = budget();
  for (const [name, megabytes] of Object.entries({ first: 300, second: 300, small: 100, light: 10 }))
    add(name, [megabytes]);
  await vi.advanceTimersByTimeAsync(1);
  expect(events.toSorted()).toEqual(['first', 'light', 'small']);
  await vi.runAllTimersAsync();
  expect(events.at(-1)).toBe('second');
});

test('the largest work evicts the evictable process, and is not overtaken for ever', async () => {
  const { add, events } = budget();
  add('small', [100], 1500);
  add('large', [750]);
  for (let second = 0; second < 12; second++) {
    await vi.advanceTimersByTimeAsync(1000);
    add('small', [100], 1500);
  }
  await vi.runAllTimersAsync();
  expect(events.slice(6, 8)).toEqual(['evicted', 'large']);
});

test('the evictable process is not evicted while it works', async () => {
  const { add, events, memory } = budget();
  const free = await memory.take(0);
  add('large', [500]);
  await vi.runAllTimersAsync();
  expect(events).toEqual([]);
  free();
  await vi.runAllTimersAsync();
  expect(events).toEqual(['evicted', 'large']);
});

test('leases that grow do not deadlock', async () => {
  const { add, events } = budget();
  for (const name of ['a', 'b']) add(name, [200, 200]);
  await vi.runAllTimersAsync();
  expect(events.toSorted()).toEqual(['a', 'b']);
});

test('what can never fit is refused at once, with the setting that would do', async () => {
  await expect(budget().add('huge', [1250])).rejects.toThrow(/CROPUP_MEMORY_MB is 1000, .* at least 1500/);
});

test('a loan is only of free room, and is called in when other work has to wait', async () => {
  const { add, events, memory } = budget();
  const giveBack = memory.lend(300 * MB, () => events.push('recalled'));
  expect(memory.lend(300 * MB, () => {})).toBeUndefined();
  add('fits', [100]);
  add('upload', [200]);
  await vi.advanceTimersByTimeAsync(1);
  expect(events.toSorted()).toEqual(['fits', 'recalled']);
  giveBack();
  await vi.advanceTimersByTimeAsync(1);
  expect(events).toContain('upload');
});
