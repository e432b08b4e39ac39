import { expect, test } from 'vitest';
import { HEIGHT, WIDTH, cutOut } from '../../lib/suggest/testing/pictures';
import { bestWindow, scoreFor, servedWindow } from './score';

const size = { width: 300, height: 100 };
const square = { width: 1000, height: 1000 };
const boxes = [
  { x: 90, y: 0, width: 20, height: 10 },
  { x: 270, y: 0, width: 30, height: 20 },
];
const score = await scoreFor({ ...size, boxes, subset: 'faces' });

test("a score is the share of the boxes' area inside the window", () => {
  expect(score(servedWindow(size, square))).toBe(100 / 800);
});

test('the best window holds the most', () => {
  expect(bestWindow(size, score, square)).toEqual({ x: 200, y: 0, width: 100, height: 100 });
});

test('a word or a head counts only if it is whole', async () => {
  const window = { x: 100, y: 0, width: 200, height: 100 };
  const people = boxes.map((box) => ({ ...box, head: [box, { x: box.x + 15, y: 5 }] }));
  expect((await scoreFor({ ...size, boxes, subset: 'text' }))(window)).toBe(600 / 800);
  expect((await scoreFor({ ...size, boxes: people, subset: 'heads' }))(window)).toBe(600 / 800);
});

test('a logo counts only with nearly all its ink', async () => {
  const file = cutOut('<rect x="100" width="1000" height="50" fill="white"/>');
  const logo = await scoreFor({ file, width: WIDTH, height: HEIGHT, boxes: [], subset: 'logo' });
  expect([110, 130].map((x) => logo({ x, y: 0, width: 1000, height: 100 }))).toEqual([1, 0]);
});
