import { expect, test } from 'vitest';
import { Backlog } from './IdleQueue';

test('the most asked for comes first, and the least asked for makes room', () => {
  const backlog = new Backlog(3);
  for (const key of 'abbcccdde') backlog.ask(key, key);
  const order = [];
  for (let next; (next = backlog.next()); backlog.remove(next.key)) order.push(next.item);
  expect(order).toEqual(['c', 'd', 'e']);
});
