import { expect, test } from 'vitest';
import type { ImageRecord } from '@/lib/crop';
import { MOST_SELECTED_AT_ONCE, Selection } from './Selection';

function selectionIn(total: number) {
  const all = Array.from({ length: total }, (_, index) => ({ id: String(index) }) as ImageRecord);
  let loaded = 60;
  return new Selection({
    pictures: () => all.slice(0, loaded),
    async loadUpTo(count) {
      loaded = await Promise.resolve(count + 30);
      return true;
    },
  });
}

test('"select all" stops at its limit in a longer list', async () => {
  const selection = selectionIn(5000);
  await selection.selectAll();
  expect(selection.snapshot().ids.size).toBe(MOST_SELECTED_AT_ONCE);
});

test('a selection that is cleared while the rest loads stays empty', async () => {
  const selection = selectionIn(500);
  const loading = selection.selectAll();
  selection.clear();
  await loading;
  expect(selection.snapshot()).toEqual({ ids: new Set() });
});
