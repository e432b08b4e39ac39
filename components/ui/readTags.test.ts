import { expect, test } from 'vitest';
import { readTags } from './readTags';

test('commas part tags, but not one that came with a comma in it', () => {
  expect(readTags(' sea ,, Sea, Rome, Italy,boat, ', ['Rome, Italy'])).toEqual([
    'sea',
    'Rome, Italy',
    'boat',
  ]);
  expect(readTags('Rome, Italia', ['Rome, Italy'])).toEqual(['Rome', 'Italia']);
});
