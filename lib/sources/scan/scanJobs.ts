import { runOrWait, type JobHandler } from '../../jobs/runJob';
import { addJob, retryJobs } from '../../jobs/table';
import type { Transaction } from '../../store/db/types';
import { CropUpError, quote } from '../../support/errors';
import type { Source } from '../Source';
import type { MountedLibrary } from '../types';
import { Scan } from './Scan';

const RETRY_MS = 30_000;
/** No server has taken a scan that is this late, so none has its source mounted. */
const ABANDONED_AFTER_MS = 24 * 60 * 60_000;

/** Each folder and bucket has one job, which recurs. */
export function scanJobs(library: MountedLibrary): JobHandler {
  const { db, sources, settings } = library;
  const keys = sources.all.filter((source) => source.list).map(({ name }) => name);
  return {
    kind: 'scan',
    keys,
    atOnce: keys.length,
    retryDelay: () => Math.min(RETRY_MS, settings.sources.scanMs),
    async run({ key: name, attempts }, signal) {
      const row = await db.prisma.source.findUniqueOrThrow({ where: { name } });
      const againInMs = await new Scan(
        { ...library, isInteractive: false },
        sources.named(name)!,
        row,
        signal,
      ).run();
      // The source is back, so its suggestions need not wait for their next attempt.
      if (attempts > 0)
        await db.write((transaction) => retryJobs(transaction, { kind: 'suggest', data: name }));
      return { againInMs };
    },
  };
}

/** Gives a source its row, and a scan if it is new, has moved, or `wantsScan`. */
async function register(
  db: Transaction,
  { name, location, list }: Source,
  wantsScan: boolean,
): Promise<void> {
  const hasMoved = (await db.source.findUnique({ where: { name } }))?.location !== location;
  if (hasMoved)
    await db.source.upsert({
      where: { name },
      create: { name, location },
      update: { location, cursor: null },
    });
  const job = { kind: 'scan', key: name } as const;
  if (!list) await db.job.deleteMany({ where: job });
  else if (hasMoved || wantsScan || !(await db.job.findFirst({ where: job }))) await addJob(db, job);
}

export async function registerSources({ db, sources }: MountedLibrary): Promise<void> {
  const abandoned = { kind: 'scan', dueAt: { lt: new Date(Date.now() - ABANDONED_AFTER_MS) }, holder: null };
  if (sources.all.length === 0 && !(await db.prisma.job.findFirst({ where: abandoned }))) return;
  await db.write(async (transaction) => {
    await transaction.job.deleteMany({ where: abandoned });
    // Whoever restarts their one server expects a fresh scan. Several servers would each ask for one.
    for (const source of sources.all) await register(transaction, source, db.provider === 'sqlite');
  });
}

/** Asks for a scan of one source, or of all that can be listed. Whichever server is free makes it. */
export async function requestScan({ db, sources }: MountedLibrary, name?: string): Promise<void> {
  const named = sources.named(name);
  if (name !== undefined && !named) throw new CropUpError('not_found', `There is no source ${quote(name)}.`);
  if (named && !named.list)
    throw new CropUpError('invalid_body', `name: ${quote(named.name)} is an origin, which cannot be listed.`);
  for (const source of named ? [named] : sources.all)
    await db.write((transaction) => register(transaction, source, true));
}

/** For a command: scans every source that can be listed, or waits for the server that is doing so. */
export async function scanNow(library: MountedLibrary): Promise<void> {
  const handler = scanJobs(library);
  const askedAt = new Date();
  await requestScan(library);
  // The jobs recur, so only the source's row tells when a scan has ended.
  for (const key of handler.keys ?? []) {
    const isDone = async () => {
      const { wholeScanAt } = await library.db.prisma.source.findUniqueOrThrow({ where: { name: key } });
      return wholeScanAt !== null && wholeScanAt >= askedAt;
    };
    while (!(await isDone())) await runOrWait(library.db, handler, { key });
  }
}
