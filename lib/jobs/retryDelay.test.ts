import { expect, test } from 'vitest';
import { retryDelay } from './retryDelay';

const HOUR = 3_600_000;

test('the first retry is within 10 seconds, and they back off and end after about three days', () => {
  const delays = [];
  for (let delay; (delay = retryDelay(delays.length + 1));) delays.push(delay);
  expect(delays[0]).toBeLessThan(5000);
  expect(delays.slice(0, 7)).toEqual(delays.slice(0, 7).sort((a, b) => a - b));
  const hours = delays.reduce((sum, delay) => sum + delay) / HOUR;
  expect(hours).toBeGreaterThan(71);
  expect(hours).toBeLessThan(86);
});

test('Retry-After can put an attempt off by up to an hour', () => {
  expect(retryDelay(1, '120')).toBe(120_000);
  expect(retryDelay(1, new Date(90_000).toUTCString(), 0)).toBe(90_000);
  expect(retryDelay(1, '99999999')).toBe(HOUR);
  for (const useless of ['0', 'soon', '']) expect(retryDelay(1, useless)).toBeGreaterThanOrEqual(3000);
});
