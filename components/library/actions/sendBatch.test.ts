import { afterEach, expect, test, vi } from 'vitest';
import { sendBatch } from './sendBatch';

afterEach(() => void vi.unstubAllGlobals());

test('a connection lost halfway keeps what is done, and fails the rest with the reason', async () => {
  const ids = Array.from({ length: 250 }, (_, index) => String(index));
  const fetch = vi
    .fn()
    .mockResolvedValueOnce(Response.json({ items: ids.slice(0, 100).map((id) => ({ id, ok: true })) }))
    .mockRejectedValue(new TypeError('Failed to fetch'));
  vi.stubGlobal('fetch', fetch);

  const results = await sendBatch(ids, { action: 'trash' }, () => {});
  expect(results.map(({ id }) => id)).toEqual(ids);
  expect(results.filter(({ ok }) => ok)).toHaveLength(100);
  expect(results.at(-1)).toMatchObject({ error: { message: expect.stringContaining('cannot be reached') } });
  expect(fetch).toHaveBeenCalledTimes(2);
});
