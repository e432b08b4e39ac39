import { expect, test } from 'vitest';
import { turnedTo } from '@/lib/crop/turn';
import { changedParts, patchFor, rebase } from './draft';

const rect = (x) => ({ x, y: 0, width: 0.5, height: 0.5 });
const SAVED = {
  focus: { x: 0.5, y: 0.5 },
  area: null,
  overrides: { thumb: rect(0) },
  alt: '',
  path: 'a.jpg',
  private: false,
  maxAge: null,
  ...{ rotation: 0, caption: '', credit: '', copyright: '', tags: [] },
};

test('overrides of different aliases are joined, a removed one included', () => {
  const mine = { ...SAVED, overrides: { constructor: rect(0.1) } };
  const theirs = { ...SAVED, overrides: { thumb: rect(0), banner: rect(0.2) } };
  expect(changedParts(SAVED, mine)).toEqual(['override:thumb', 'override:constructor']);
  expect(rebase(mine, SAVED, theirs).overrides).toEqual({ constructor: rect(0.1), banner: rect(0.2) });
});

test('a focus is never joined with the area of someone else', () => {
  const mine = { ...SAVED, focus: { x: 0.9, y: 0.9 } };
  const theirs = { ...SAVED, area: rect(0), alt: 'Theirs' };
  expect(rebase(mine, SAVED, theirs)).toEqual({ ...mine, alt: 'Theirs' });
});

test('a save sends the framing only if a crop changed or it is a review', () => {
  const draft = { ...SAVED, alt: 'Words' };
  expect(patchFor(SAVED, draft, false)).toEqual({ alt: 'Words' });
  expect(patchFor(SAVED, draft, true)).toMatchObject({ alt: 'Words', focus: SAVED.focus, area: null });
  expect(patchFor(SAVED, { ...SAVED, overrides: {} }, false)).toEqual({
    focus: SAVED.focus,
    area: null,
    overrides: {},
  });
});

test('a turn by one person and a new focus by another are joined', () => {
  const mine = turnedTo(SAVED, 90);
  expect(patchFor(SAVED, mine, false)).toEqual({ rotation: 90 });
  const theirs = { ...SAVED, focus: { x: 0.25, y: 0 } };
  for (const joined of [rebase(mine, SAVED, theirs), rebase(theirs, SAVED, mine)])
    expect(joined).toMatchObject({ rotation: 90, focus: { x: 1, y: 0.25 }, overrides: mine.overrides });
});

test('tags that two people add or take off are joined', () => {
  const tagged = (...tags) => ({ ...SAVED, tags });
  expect(rebase(tagged('b', 'mine'), tagged('a', 'b'), tagged('a', 'theirs')).tags).toEqual([
    'theirs',
    'mine',
  ]);
});
