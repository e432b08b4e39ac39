import { setTimeout as sleep } from 'node:timers/promises';
import type { Database, JobFilter, JobRow } from '../store/db/types';
import { newId } from '../support/crypto';
import { toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { repeat } from '../support/waiting';
import { retryDelay } from './retryDelay';
import { NO_LEASE, finishJob, fromNow, type JobKind } from './table';

/** After this long, the job of a process that died is anyone's again. */
const LEASE_MS = 15_000;
const RENEW_MS = 3000;
const WAIT_FOR_HOLDER_MS = 50;

/** How the jobs of one kind are done. */
export interface JobHandler {
  kind: JobKind;
  /**
   * Rejects to be tried again. `signal` aborts when the server stops or the lease is lost, and a rejection is then
   * no failure. A job that recurs resolves with its next pause.
   */
  run(job: JobRow, signal: AbortSignal): Promise<{ againInMs: number } | void>;
  /** The keys that this process can handle, if not all. */
  keys?: string[];
  /** How many run side by side in one process. One by default. */
  atOnce?: number;
  newestFirst?: boolean;
  /** How long a server that stops lets a running job go on before it aborts it. */
  graceMs?: number;
  mayStart?(priority: number): Promise<boolean>;
  /** In place of the usual schedule. `undefined` gives up. */
  retryDelay?(attempts: number, error: unknown): number | undefined;
}

export const jobsOf = ({ kind, keys }: JobHandler): JobFilter => ({ kind, key: keys && { in: keys } });

export const isFree = () => ({ isBlocked: false, leasedUntil: { lte: new Date() } });

/** Takes the lease of up to `count` jobs, which no other process will then start. */
export function claimJobs(
  db: Database,
  handler: JobHandler,
  where: JobFilter,
  count: number,
): Promise<JobRow[]> {
  const order = handler.newestFirst ? 'desc' : 'asc';
  return db.write(async ({ job }) => {
    const jobs = await job.findMany({
      where: { ...jobsOf(handler), ...where, ...isFree() },
      orderBy: [{ dueAt: order }, { seq: order }],
      take: count,
    });
    const data = { holder: newId(), leasedUntil: fromNow(LEASE_MS), isAskedAgain: false };
    await job.updateMany({ where: { seq: { in: jobs.map(({ seq }) => seq) } }, data });
    return jobs.map((row) => ({ ...row, ...data }));
  });
}

/** Runs a claimed job while it renews the lease, and stores the outcome. It rejects as the job does. */
export async function runJob(db: Database, handler: JobHandler, job: JobRow, stop = new AbortController()) {
  const own = { seq: job.seq, holder: job.holder };
  const ended = new AbortController();
  const renew = async () => {
    const { count } = await db.prisma.job.updateMany({
      where: own,
      data: { leasedUntil: fromNow(LEASE_MS) },
    });
    if (count === 0) stop.abort();
  };
  void repeat(RENEW_MS, ended.signal, () =>
    renew().catch((error: unknown) => log.warn('Cannot renew the lease of a job.', error)),
  );

  /** Without `changes` the job is done. */
  const settle = (changes?: Partial<JobRow>) =>
    db.write(async (transaction) => {
      const row = await transaction.job.findFirst({ where: own });
      if (!row) return;
      if (!changes && !row.isAskedAgain) return finishJob(transaction, row);
      const data = {
        ...(changes ?? NO_FAILURE),
        ...NO_LEASE,
        ...(row.isAskedAgain && { dueAt: new Date() }),
      };
      await transaction.job.update({ where: { seq: job.seq }, data });
    });

  await handler
    .run(job, stop.signal)
    .then(
      (result) => settle(result ? { ...NO_FAILURE, dueAt: fromNow(result.againInMs) } : undefined),
      async (error: unknown) => {
        await settle(stop.signal.aborted ? {} : failed(handler, job, error));
        if (!stop.signal.aborted) throw error;
      },
    )
    .finally(() => ended.abort());
}

const NO_FAILURE = { attempts: 0, failedAt: null, failure: null };

function failed(handler: JobHandler, job: JobRow, error: unknown): Partial<JobRow> {
  const attempts = job.attempts + 1;
  const delay = handler.retryDelay ? handler.retryDelay(attempts, error) : retryDelay(attempts);
  const dueAt = delay === undefined ? null : fromNow(delay);
  return { attempts, dueAt, failedAt: new Date(), failure: toCropUpError(error).message };
}

/** For someone who waits: runs jobs whether they are due or not, or waits for the process that has them. */
export async function runJobsNow(
  db: Database,
  handler: JobHandler,
  where: JobFilter = {},
  signal?: AbortSignal,
): Promise<void> {
  while (!signal?.aborted && (await db.prisma.job.findFirst({ where: { ...jobsOf(handler), ...where } })))
    await runOrWait(db, handler, where);
}

/** Runs one job, due or not. If none is free, it waits a moment. */
export async function runOrWait(db: Database, handler: JobHandler, where: JobFilter): Promise<void> {
  const [job] = await claimJobs(db, handler, where, 1);
  await (job ? runJob(db, handler, job) : sleep(WAIT_FOR_HOLDER_MS));
}
