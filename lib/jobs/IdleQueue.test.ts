import { expect, onTestFinished, test } from 'vitest';
import { RenderQueue } from '../render/RenderQueue';
import { CpuShare } from './CpuShare';
import { IdleQueue } from './IdleQueue';
import { IdleRunner } from './IdleRunner';

const [SLOW, QUICK] = [
  { name: 'slow', max: 3 },
  { name: 'quick', max: 3 },
];

function start(...handlers) {
  const [queue, renders] = [
    new IdleQueue(),
    new RenderQueue({ concurrency: 2, waiting: 5, renderMs: 60_000 }),
  ];
  const share = new CpuShare(1);
  const runner = new IdleRunner(
    queue,
    renders,
    share,
    handlers.map((handler) => ({ patienceMs: 0, ...handler })),
  );
  onTestFinished(() => runner.close());
  return { queue, renders, share, runner };
}

test('the most asked for comes first, and the least asked for makes room', () => {
  const queue = new IdleQueue();
  for (const key of 'abbcccdde') queue.add(SLOW, key, key);
  const order = [];
  for (let next; (next = queue.take(SLOW));) order.push(next.item);
  expect(order).toEqual(['c', 'd', 'e']);
});

test('one kind does not wait for another, and stopping tells the work that runs', async () => {
  const done = [];
  const untilStopped = (_item, _key, stopping) =>
    new Promise((end) => stopping.addEventListener('abort', () => end()));
  const { queue, runner } = start(
    { kind: SLOW, run: untilStopped },
    { kind: QUICK, run: async (item) => void done.push(item) },
  );
  for (const kind of [SLOW, QUICK]) for (const key of 'ab') queue.add(kind, key, key);
  await expect.poll(() => done).toEqual(['a', 'b']);
  expect(runner.count(SLOW)).toEqual({ waiting: 2, failing: 0 });
});

test('work with no limit to its patience waits for the renders, and other work does not', async () => {
  const done = [];
  const run = async (item) => void done.push(item);
  const { queue, renders } = start(
    { kind: SLOW, run, patienceMs: Infinity },
    { kind: QUICK, run, patienceMs: 100 },
  );
  const render = renders.run('visitor', () =>
    expect
      .poll(() => done)
      .toContain('quick')
      .then(() => done.push('render')),
  );
  queue.add(SLOW, '', 'slow');
  queue.add(QUICK, '', 'quick');
  await render;
  await expect.poll(() => done).toEqual(['quick', 'render', 'slow']);
});

test('work that is put back runs again, and work that failed is passed over', async () => {
  const runs = [];
  async function run(item) {
    runs.push(item);
    if (item === 'bad') throw new Error('It is meant to fail.');
    if (runs.length === 1) return 'later';
  }
  const { queue, runner } = start({ kind: SLOW, run });
  for (const key of ['good', 'bad']) queue.add(SLOW, key, key);
  await expect.poll(() => runner.count(SLOW)).toEqual({ waiting: 0, failing: 1 });
  for (const key of ['bad', 'last']) queue.add(SLOW, key, key);
  await expect.poll(() => runs).toEqual(['good', 'bad', 'good', 'last']);
});

test('once the share of the CPU is used up, only urgent work starts', async () => {
  const done = [];
  const run = async (item) => void done.push(item);
  const { queue, share, runner } = start({ kind: SLOW, run }, { kind: QUICK, run, isUrgent: true });
  share.spend(3_600_000, performance.now());
  queue.add(SLOW, '', 'slow');
  queue.add(QUICK, '', 'urgent');
  await expect.poll(() => done).toEqual(['urgent']);
  expect(runner.count(SLOW).waiting).toBe(1);
});
