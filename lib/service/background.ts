import { availableParallelism } from 'node:os';
import type { CacheCleaner } from '../delivery/CacheCleaner';
import { finalWork } from '../delivery/finals';
import type { RememberedAnswers } from '../delivery/RememberedAnswers';
import type { Renderer } from '../delivery/Renderer';
import { warmUses, warmingWork } from '../delivery/warming';
import { CpuShare } from '../jobs/CpuShare';
import { IdleRunner } from '../jobs/IdleRunner';
import { JobRunner } from '../jobs/JobRunner';
import { HAS_FAILED, retryJobs } from '../jobs/table';
import { eraseJobs } from '../library/erase';
import { addMendJob, mendJobs } from '../library/mend';
import { addWarningsJob, warningsJobs } from '../library/siteChanges';
import { suggestionJobs } from '../library/suggestionJobs';
import { dropOldEvents } from '../library/webhooks/events';
import { noteSender } from '../library/webhooks/listening';
import { webhookJobs } from '../library/webhooks/webhookJobs';
import { registerSources, scanJobs } from '../sources/scan/scanJobs';
import { levelWork } from '../sources/SourceLevels';
import type { MountedLibrary } from '../sources/types';
import { log } from '../support/log';
import { pause, repeat, waitAtMost } from '../support/waiting';

const FOLLOW_MS = 250;
const TIDY_MS = { usual: 30 * 60_000, afterFailure: 10_000 };
/** A locked or slow database does not hold up the start for longer. */
const START_PATIENCE_MS = 2000;

export interface Background {
  jobs: JobRunner;
  idle: IdleRunner;
  close(): Promise<void>;
}

/** Starts all that a server does without being asked. */
export async function startBackground(
  library: MountedLibrary,
  {
    renderer,
    remembered,
    cleaner,
  }: { renderer: Renderer; remembered: RememberedAnswers; cleaner: CacheCleaner },
): Promise<Background> {
  const { db, settings, suggester, finals } = library;
  const jobs = new JobRunner(db, [
    ...[scanJobs(library), eraseJobs(library), mendJobs(library), warningsJobs(library)],
    ...(suggester ? [suggestionJobs(library)] : []),
    ...(settings.webhook ? [webhookJobs(db, settings.webhook)] : []),
  ]);
  const share = new CpuShare((availableParallelism() * settings.limits.idleCpuPercent) / 100);
  const idle = new IdleRunner(library.idle, library.queue, share, [
    ...[warmingWork(library, renderer, remembered), levelWork(library), cleaner.work],
    ...(finals ? [finalWork(library, renderer, finals, share)] : []),
  ]);
  const stopping = new AbortController();

  async function followChanges() {
    try {
      const { changedIds, mayHaveErased } = await library.records.catchUp();
      warmUses(library, remembered, changedIds);
      if (mayHaveErased) cleaner.cleanSoon();
    } catch (error) {
      log.warn('The database does not answer.', error);
    }
  }

  let isPrepared = false;
  /** Gives the time until it is due again. */
  async function tidy(): Promise<number> {
    try {
      await library.workspace.temp
        .clearStrays()
        .catch((error: unknown) => log.warn('Cannot clear temporary files.', error));
      if (settings.webhook) await db.write(noteSender);
      if (!isPrepared) await prepareJobs(library);
      isPrepared = true;
      await dropOldEvents(db);
      cleaner.cleanSoon();
      await jobs.wake();
      return TIDY_MS.usual;
    } catch (error) {
      log.warn('Cannot bring the table of jobs up to date.', error);
      return TIDY_MS.afterFailure;
    }
  }

  async function keepTidy(first: Promise<number>) {
    for (await pause(await first, stopping.signal); !stopping.signal.aborted;)
      await pause(await tidy(), stopping.signal);
  }

  await followChanges();
  void repeat(FOLLOW_MS, stopping.signal, followChanges);
  const firstTidy = tidy();
  const tidying = keepTidy(firstTidy);
  await waitAtMost(START_PATIENCE_MS, firstTidy);

  async function close() {
    stopping.abort();
    const idleClosed = idle.close();
    finals?.close();
    await Promise.all([idleClosed, jobs.close(), tidying]);
  }
  return { jobs, idle, close };
}

/** Adds the jobs that this version and these settings call for. */
async function prepareJobs(library: MountedLibrary): Promise<void> {
  await registerSources(library);
  await addMendJob(library);
  await addWarningsJob(library);
  // Whoever restarts a server may have removed the cause.
  const failed = { kind: { in: ['suggest', 'erase'] }, ...HAS_FAILED };
  if (await library.db.prisma.job.findFirst({ where: failed }))
    await library.db.write((db) => retryJobs(db, failed));
}
