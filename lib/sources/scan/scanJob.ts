import { setTimeout as sleep } from 'node:timers/promises';
import type { Library } from '../../library/types';
import type { SourceRow } from '../../store/db/types';
import { requireFiles, sourceUnavailable, type Source } from '../Source';
import { toCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { giveWay } from '../intake/giveWay';
import { withLease, type Lease } from '../intake/lease';
import { register } from '../intake/register';
import { Scan } from './Scan';

const FIRST_PAUSE_MS = 100;
const POLL_MS = 1000;
const RETRY_MS = 30_000;
/** Between two such batches, a scan that has become due gets its turn. */
const SUGGESTIONS_AT_ONCE = 10;

/** Scans a source whenever that is due, and makes its suggestions in between, unless another process does. */
export async function keepSource(library: Library, source: Source, stopping: AbortSignal): Promise<void> {
  const { db } = library;
  const isDue = (row: SourceRow) => source.list !== undefined && (row.isWanted || row.dueAt <= new Date());
  let isRegistered = false;

  /** Whether there may be more to do at once. */
  async function takeTurn(): Promise<boolean> {
    if (!isRegistered) await register(library, source);
    isRegistered = true;
    const row = await db.prisma.source.findUniqueOrThrow({ where: { name: source.name } });
    if (row.heldUntil > new Date()) return false;
    if (!isDue(row) && (await awaitingSuggestion(library, source)).length === 0) return false;
    await withLease(db, source.name, stopping, (lease) =>
      isDue(lease.row) ? scan(library, source, lease) : suggest(library, source, lease),
    );
    return true;
  }

  for (let pauseMs = FIRST_PAUSE_MS; ;) {
    await sleep(pauseMs, undefined, { signal: stopping, ref: false }).catch(() => {});
    if (stopping.aborted) return;
    pauseMs = await takeTurn().then(
      (isBusy) => (isBusy ? 0 : POLL_MS),
      (error: unknown) => {
        log.warn('Cannot look after a source.', error);
        return Math.min(RETRY_MS, library.settings.sources.scanMs);
      },
    );
  }
}

async function scan(library: Library, source: Source, lease: Lease): Promise<void> {
  try {
    // Rendering the aliases of every picture with a sidecar would push out what visitors use.
    await new Scan({ ...library, onSaved: undefined }, source, lease).run();
  } catch (cause) {
    log.warn(`Cannot scan the source ${source.name}.`, cause);
    const dueAt = new Date(Date.now() + Math.min(RETRY_MS, library.settings.sources.scanMs));
    await lease.save({ error: toCropUpError(cause).message, dueAt });
  }
}

/** Newest first, as the library page shows them. */
async function awaitingSuggestion({ db, backlog }: Library, source: Source) {
  if (!backlog) return [];
  return db.prisma.image.findMany({
    where: { source: source.name, trashed: false, missing: false, awaitsSuggestion: true },
    orderBy: { seq: 'desc' },
    select: { id: true, originalId: true },
    take: SUGGESTIONS_AT_ONCE,
  });
}

async function suggest(library: Library, source: Source, { signal }: Lease): Promise<void> {
  for (const where of await awaitingSuggestion(library, source)) {
    await giveWay(library);
    if (signal.aborted) return;
    if (await library.backlog?.makeAwaited(where.id)) continue;
    if (!source.list) throw sourceUnavailable(source, 'cannot be reached');
    // If the rest can be reached, it is only this file that may not be read.
    await requireFiles(source);
    await library.db.prisma.image.updateMany({ where, data: { awaitsSuggestion: false } });
  }
}
