import { HAS_FAILED, JOB_KINDS, countJobs } from '../../jobs/table';
import type { Library } from '../../library/types';
import type { JobRow, Transaction } from '../../store/db/types';
import { printable } from '../../support/printable';

const FAILURES_SHOWN = 5;

/** A line for each kind of job that waits or fails, and one for each of its latest failures. */
export async function jobNotes({ db: { prisma } }: Library): Promise<string[]> {
  const notes: string[] = [];
  for (const kind of JOB_KINDS) {
    const waiting = await countJobs(prisma, { kind }, 'waiting');
    const failing = await countJobs(prisma, { kind }, 'failing');
    if (waiting + failing > 0)
      notes.push(`Jobs of the kind "${kind}": ${waiting} waiting, ${failing} failing.`);
    const where = { kind, ...HAS_FAILED };
    for (const job of await prisma.job.findMany({
      where,
      orderBy: { failedAt: 'desc' },
      take: FAILURES_SHOWN,
    }))
      notes.push(printable(`  ${await describeFailure(prisma, job)}`));
  }
  return notes.length > 0 ? notes : ['No job is waiting or failing.'];
}

async function describeFailure(db: Transaction, { key, failure, attempts, dueAt }: JobRow): Promise<string> {
  const subject = (await db.image.findUnique({ where: { id: key } }))?.path ?? key;
  const next = dueAt ? `the next at ${dueAt.toISOString()}` : 'given up';
  return `${subject && `${subject}: `}${failure} (attempts: ${attempts}, ${next})`;
}
