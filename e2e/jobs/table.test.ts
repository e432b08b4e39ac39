import { once } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { JobRunner } from '../../lib/jobs/JobRunner';
import { claimJobs, runJob, runJobsNow } from '../../lib/jobs/runJob';
import { HAS_FAILED, addJob, appendJob, dropJobs } from '../../lib/jobs/table';
import { openDatabase } from '../../lib/store/db/open';
import { CropUpError } from '../../lib/support/errors';
import { startPostgres } from '../support/postgres';
import { scratchFolder } from '../support/server';

const kind = 'mend';
const refusal = () => new CropUpError('unavailable', 'It is meant to fail.');

describe('jobs on SQLite', () => testJobs('SQLite'));
describe('jobs on PostgreSQL', { tags: 'release' }, () => testJobs('PostgreSQL'));

function testJobs(name) {
  // Two connections, as two processes have.
  let db, other, dispose;
  beforeAll(async () => {
    const postgres = name === 'PostgreSQL' && (await startPostgres());
    const folder = scratchFolder();
    const url = postgres ? postgres.url : `file:${path.join(folder, 'cropup.db')}`;
    [db, other] = [await openDatabase(url), await openDatabase(url)];
    dispose = async () => (postgres && (await postgres.dispose()), rmSync(folder, { recursive: true }));
  });
  beforeEach(() => db.prisma.job.deleteMany());
  afterAll(() => Promise.all([db.close(), other.close()]).then(dispose));

  const add = (key, more = {}) => db.write((transaction) => addJob(transaction, { kind, key, ...more }));
  const append = (key, data) => db.write((transaction) => appendJob(transaction, { kind, key, data }));
  const rows = () => db.prisma.job.findMany({ orderBy: { seq: 'asc' } });
  const drained = () => expect.poll(rows).toEqual([]);

  function start(handler, on = db) {
    const runner = new JobRunner(on, [{ kind, ...handler }]);
    onTestFinished(() => runner.close());
    void runner.wake();
    return runner;
  }

  test('two runners do each job once, and those of one key one at a time and in order', async () => {
    const steps = ['1', '2', '3', '4'];
    const told = { a: [], b: [], c: [] };
    for (const step of steps) for (const key of Object.keys(told)) await append(key, step);
    async function run({ key, data }) {
      told[key].push(`begin ${data}`);
      await rows();
      told[key].push(`end ${data}`);
    }
    for (const on of [db, other]) start({ run, atOnce: 2 }, on);
    await drained();
    const inOrder = steps.flatMap((step) => [`begin ${step}`, `end ${step}`]);
    expect(told).toEqual({ a: inOrder, b: inOrder, c: inOrder });
  });

  test('urgent jobs go first, and one that is not due, or not for this process, stays', async () => {
    const done = [];
    for (const key of ['usual', 'foreign']) await add(key);
    await add('later', { delayMs: 3_600_000 });
    await add('urgent', { isUrgent: true });
    start({ run: async ({ key }) => void done.push(key), keys: ['usual', 'later', 'urgent'] });
    await expect.poll(rows).toMatchObject([{ key: 'foreign' }, { key: 'later' }]);
    expect(done).toEqual(['urgent', 'usual']);
  });

  test('a job that is added twice runs once, and once more if it is added while it runs', async () => {
    await add('a');
    await add('a');
    let runs = 0;
    await runJobsNow(db, { kind, run: async () => void (++runs === 1 && (await add('a'))) });
    expect(runs).toBe(2);
  });

  test('a failure holds back its key and no other, until it is dropped', async () => {
    const done = [];
    await append('a', 'bad');
    await append('a', 'behind');
    await append('b', 'beside');
    start({
      retryDelay: () => undefined,
      run: async ({ data }) => void (data === 'bad' ? await Promise.reject(refusal()) : done.push(data)),
    });
    await expect.poll(rows).toMatchObject([
      { attempts: 1, dueAt: null, failure: 'It is meant to fail.' },
      { data: 'behind', attempts: 0 },
    ]);
    await db.write((transaction) => dropJobs(transaction, kind, HAS_FAILED));
    await drained();
    expect(done).toEqual(['beside', 'behind']);
  });

  test('a job that is stopped has not failed, and is free at once', async () => {
    await add('a');
    const runner = start({
      run: (_job, signal) => once(signal, 'abort').then(() => signal.throwIfAborted()),
    });
    await expect.poll(rows).toMatchObject([{ holder: expect.any(String) }]);
    await runner.close();
    expect(await claimJobs(other, { kind }, {}, 1)).toMatchObject([{ key: 'a', attempts: 0, failure: null }]);
  });

  test('a lease that has run out is taken over, and its first holder is stopped and changes nothing', async () => {
    await add('a');
    const [first] = await claimJobs(db, { kind }, {}, 1);
    expect(await claimJobs(other, { kind }, {}, 1)).toEqual([]);
    await db.prisma.job.updateMany({ data: { leasedUntil: new Date(0) } });
    const [second] = await claimJobs(other, { kind }, {}, 1);
    await runJob(db, { kind, run: async (_job, signal) => void (await once(signal, 'abort')) }, first);
    expect(await rows()).toMatchObject([{ holder: second.holder }]);
  });
}
