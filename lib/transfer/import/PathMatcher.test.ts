import { expect, test } from 'vitest';
import { PathMatcher } from './PathMatcher';

function match(names, paths) {
  const matcher = new PathMatcher(names);
  for (const path of paths) matcher.offer(path);
  return names.map((name) => matcher.match(name)).map(({ path, problem }) => path ?? problem);
}

test('either side may have leading folders that the other lacks', () => {
  expect(match(['/media/1/a.jpg', '/media/2/a.jpg'], ['1/a.jpg', '2/a.jpg'])).toEqual(['1/a.jpg', '2/a.jpg']);
  expect(match(['CAFÉ.jpg', 'x\\b.jpg'], ['up/cafe\u0301.jpg', 'up/x/b.jpg'])).toEqual([
    'up/cafe\u0301.jpg',
    'up/x/b.jpg',
  ]);
});

test('the very path goes before a longer one', () => {
  expect(match(['a.jpg'], ['old/a.jpg', 'a.jpg'])).toEqual(['a.jpg']);
});

test('a name that fits several pictures gets none', () => {
  expect(match(['a.jpg'], ['x/a.jpg', 'y/a.jpg'])[0]).toMatch(
    /any of 2 pictures, such as x\/a.jpg or y\/a.jpg/,
  );
});

test('the row of a missing picture does not go to its namesake in another folder', () => {
  expect(match(['m/b.jpg', 'm/c.jpg', 'm/2019/a.jpg'], ['a.jpg', 'b.jpg', 'c.jpg'])[2]).toMatch(
    /no such picture/,
  );
  expect(match(['x/a.jpg', 'y/a.jpg'], ['a.jpg'])).toEqual(Array(2).fill('There is no such picture.'));
  expect(match(['x/a.jpg', 'a.jpg'], ['x/a.jpg'])).toEqual([
    'x/a.jpg',
    expect.stringMatching(/fits another row/),
  ]);
});
