import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CpuShare } from './CpuShare';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => vi.useRealTimers());

test.each([0.02, 0.5, 1, 4])('endless work gets no more than %s cores', (cores) => {
  const share = new CpuShare(cores);
  vi.advanceTimersByTime(3_600_000);
  const began = performance.now();
  for (let piece = 0; piece < 1000; piece++) {
    const startedAt = performance.now();
    vi.advanceTimersByTime(500);
    share.spend(500, startedAt);
    vi.advanceTimersByTime(share.restMs);
  }
  expect((1000 * 500) / (performance.now() - began)).toBeCloseTo(Math.min(cores, 1), 2);
});

test('a little work after a quiet time needs no rest', () => {
  const share = new CpuShare(0.5);
  share.spend(1500, performance.now());
  expect(share.restMs).toBe(0);
  share.spend(1500, performance.now());
  expect(share.restMs).toBe(2000);
});
