import { isSetByPerson } from '../crop/marked';
import { runJobsNow, type JobHandler } from '../jobs/runJob';
import { URGENT, addJob, isRunning } from '../jobs/table';
import type { JobFilter, Transaction } from '../store/db/types';
import { isId } from '../support/crypto';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { waitAtMost } from '../support/waiting';
import { suggestAgain } from './suggestions';
import type { Library, StoredImage } from './types';

const EDITORS_PATIENCE_MS = 3000;

/** In the transaction that saves the picture. One that someone waits for goes ahead of those of a scan. */
export const suggestLater = ({ isInteractive }: Library, db: Transaction, { record }: StoredImage) =>
  addJob(db, { kind: 'suggest', key: record.id, data: record.source, isUrgent: isInteractive });

/** For a picture that has been given a suggestion from elsewhere. */
export const dropSuggestionJob = (db: Transaction, { record }: StoredImage) =>
  db.job.deleteMany({ where: { kind: 'suggest', key: record.id, holder: null } });

/** For a source's picture that is new, or is back: while it was in the trash or missing, its job had nothing to do. */
export async function suggestIfLacking(library: Library, db: Transaction, image: StoredImage): Promise<void> {
  const { source, suggestion, focusSource } = image.record;
  if (source !== undefined && !suggestion && !isSetByPerson(focusSource))
    await suggestLater(library, db, image);
}

export const suggestionJobs = (library: Library): JobHandler => ({
  kind: 'suggest',
  // As the library page shows them.
  newestFirst: true,
  // A scan lists all its pictures first.
  mayStart: async (priority) =>
    priority === URGENT ||
    !(await library.db.prisma.job.findFirst({ where: { kind: 'scan', ...isRunning() } })),

  async run({ key, priority }) {
    if (priority !== URGENT) await library.queue.lull();
    await suggestAgain(library, key, 'CropUp').catch((error: unknown) => {
      // A changed file gets a job of its own.
      if (!isCropUpError(error, 'not_found') && !isCropUpError(error, 'source_changed')) throw error;
    });
  },
});

/** Not those that have failed, which would fail again. It never rejects. */
export async function makeWaitingSuggestions(
  library: Library,
  where: JobFilter,
  signal?: AbortSignal,
): Promise<void> {
  if (!library.suggester) return;
  await runJobsNow(library.db, suggestionJobs(library), { ...where, failedAt: null }, signal).catch(
    (error: unknown) => log.warn('Cannot make a suggestion.', error),
  );
}

/** For a picture that an editor opens. Coming later, its suggestion would get in the way of their save. */
export async function hurrySuggestion(library: Library, id: string): Promise<void> {
  if (isId(id)) await waitAtMost(EDITORS_PATIENCE_MS, makeWaitingSuggestions(library, { key: id }));
}
