import type { JobFilter, JobRow, Transaction } from '../store/db/types';

export const JOB_KINDS = ['suggest', 'erase', 'mend', 'warnings', 'scan', 'webhook'] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export const URGENT = 1;
export const NO_LEASE = { holder: null, leasedUntil: new Date(0) };
export const HAS_FAILED = { failedAt: { not: null } };

const UPDATES_AT_ONCE = 500;

export interface NewJob {
  kind: JobKind;
  /** What it is about, such as a picture's id. The jobs of one kind and key run one at a time, oldest first. */
  key: string;
  data?: string;
  /** Goes ahead of the other jobs of its kind. */
  isUrgent?: boolean;
  delayMs?: number;
}

export const fromNow = (ms: number): Date => new Date(Date.now() + ms);

export const isRunning = () => ({ leasedUntil: { gt: new Date() } });

const firstOf = (db: Transaction, kind: string, key: string) =>
  db.job.findFirst({ where: { kind, key }, orderBy: { seq: 'asc' } });

// Whatever changes jobs is called under the write lock, most often in the transaction that makes the work needed.

/** If the key has a job already, that one becomes due. If it is running, it runs once more. */
export async function addJob(db: Transaction, job: NewJob): Promise<void> {
  const first = await firstOf(db, job.kind, job.key);
  if (first) await bringForward(db, first, job, { isAskedAgain: true });
  else await insert(db, job, { isBlocked: false });
}

/** Adds a job behind those that its key has. The first of them is then due as soon as this one would be. */
export async function appendJob(db: Transaction, job: NewJob): Promise<void> {
  const first = await firstOf(db, job.kind, job.key);
  if (first) await bringForward(db, first, job);
  await insert(db, job, { isBlocked: first !== null });
}

const insert = (db: Transaction, { isUrgent, delayMs = 0, ...job }: NewJob, state: { isBlocked: boolean }) =>
  db.job.create({
    data: {
      ...{ ...job, ...state, ...NO_LEASE },
      priority: isUrgent ? URGENT : 0,
      createdAt: new Date(),
      dueAt: fromNow(delayMs),
    },
  });

function bringForward(
  db: Transaction,
  row: JobRow,
  { isUrgent, delayMs = 0 }: NewJob,
  more?: Partial<JobRow>,
) {
  const dueAt = new Date(Math.min(row.dueAt?.getTime() ?? Infinity, Date.now() + delayMs));
  return db.job.update({
    where: { seq: row.seq },
    data: { ...more, dueAt, ...(isUrgent && { priority: URGENT }) },
  });
}

/** Deletes a job, and lets the next one of its key start. */
export async function finishJob(db: Transaction, { seq, kind, key }: JobRow): Promise<void> {
  await db.job.delete({ where: { seq } });
  const next = await firstOf(db, kind, key);
  if (next) await db.job.update({ where: { seq: next.seq }, data: { isBlocked: false } });
}

/** As `finishJob`, for any number of jobs. */
export async function dropJobs(db: Transaction, kind: JobKind, where: JobFilter): Promise<void> {
  if ((await db.job.deleteMany({ where: { ...where, kind } })).count === 0) return;
  const keys = await db.job.groupBy({ by: ['key'], where: { kind }, _min: { seq: true } });
  for (let at = 0; at < keys.length; at += UPDATES_AT_ONCE) {
    const firsts = keys.slice(at, at + UPDATES_AT_ONCE).flatMap(({ _min }) => _min.seq ?? []);
    await db.job.updateMany({ where: { seq: { in: firsts }, isBlocked: true }, data: { isBlocked: false } });
  }
}

/** Makes failed jobs due, also those that were given up. */
export async function retryJobs(db: Transaction, where: JobFilter): Promise<void> {
  await db.job.updateMany({ where: { ...where, ...HAS_FAILED }, data: { dueAt: new Date() } });
}

/** `waiting` are due or running. `failing` have failed at their last attempt. */
export const countJobs = (db: Transaction, where: JobFilter, state: 'waiting' | 'failing'): Promise<number> =>
  db.job.count({
    where: { ...where, ...(state === 'waiting' ? { dueAt: { lte: new Date() } } : HAS_FAILED) },
  });
