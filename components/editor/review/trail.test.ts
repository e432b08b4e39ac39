import { expect, test } from 'vitest';
import { placeOf, stepTo, without } from './trail';

/** The place of `id` in a list, which it may have left. */
function visit(id, list, trail = undefined) {
  const side = (ids) => ({ count: ids.length, isExact: true, nearestId: ids[0] });
  const before = side(list.filter((each) => each < id).reverse());
  return placeOf(id, { before, after: side(list.filter((each) => each > id)) }, trail);
}

test('the count holds while reviewed pictures leave the list, and Previous leads back to them', () => {
  const b = visit('b', ['a', 'b', 'c', 'd']);
  const c = visit('c', ['a', 'c', 'd'], stepTo('c', b));
  expect(c).toMatchObject({ position: 3, total: 4, previousId: 'b', nextId: 'd' });
  const backAtB = visit('b', ['a', 'd'], stepTo('b', c));
  expect(backAtB).toMatchObject({ position: 2, total: 4, previousId: 'a', nextId: 'c' });
  const a = visit('a', ['a', 'd'], stepTo('a', backAtB));
  expect(a).toMatchObject({ position: 1, total: 4, previousId: undefined, nextId: 'b' });
});

test('what a colleague reviews further on is taken off the total', () => {
  const a = visit('a', ['a', 'b', 'c', 'd']);
  expect(visit('b', ['b', 'd'], stepTo('b', a))).toMatchObject({ position: 2, total: 3, nextId: 'd' });
});

test('Previous passes over a picture that went to the trash', () => {
  const b = visit('b', ['a', 'b', 'c'], stepTo('b', visit('a', ['a', 'b', 'c'])));
  expect(visit('c', ['a', 'c'], stepTo('c', without('b', b)))).toMatchObject({
    position: 2,
    total: 2,
    previousId: 'a',
  });
});
