import { runJobsNow, type JobHandler } from '../jobs/runJob';
import { retryDelay } from '../jobs/retryDelay';
import { addJob } from '../jobs/table';
import type { Database } from '../store/db/types';
import { ownersOf, type DiskCache } from '../store/disk/DiskCache';
import { isId } from '../support/crypto';
import { commit, lockedImage } from './commit';
import { removeUnusedFiles } from './originals';
import { requireInTrash } from './trash';
import type { Library } from './types';
import { eraseFromEvents } from './webhooks/events';

const BATCH = 500;
const LONGEST_RETRY_MS = 20 * 60_000;
/** The owner of a cache entry that was made from no picture. */
export const NO_PICTURE = 'none';

/** The records go first, so that a crash in between never leaves a record without its file. */
export async function eraseRecords(library: Library, id: string): Promise<void> {
  await commit(
    library,
    async (db) => {
      const image = requireInTrash(await lockedImage(library, db, id, { inTrashToo: true }));

      const originals = await db.original.findMany({ where: { saves: { some: { imageId: id } } } });
      await db.image.delete({ where: { id } });
      await db.original.deleteMany({ where: { id: { in: originals.map((original) => original.id) } } });
      await db.change.updateMany({ where: { imageId: id }, data: { pathKey: null } });
      await eraseFromEvents(db, id);
      await db.job.deleteMany({ where: { kind: 'suggest', key: id } });
      for (const { id: key, checksum } of originals) await addJob(db, { kind: 'erase', key, data: checksum });
      return image;
    },
    { erases: true },
  );
}

/** Removes the files of an original that has no record any longer. It is never given up. */
export const eraseJobs = (library: Library): JobHandler => ({
  kind: 'erase',
  retryDelay: (attempts) => Math.min(retryDelay(attempts) ?? Infinity, LONGEST_RETRY_MS),
  run: ({ key, data }) => removeUnusedFiles(library, { id: key, checksum: data ?? '' }),
});

/** Resolves once nothing of erased pictures is left in the storage or in the database's files. */
export async function finishErasing(library: Library): Promise<void> {
  await runJobsNow(library.db, eraseJobs(library)).finally(() => library.db.afterErase());
}

/**
 * Drops all that was made from a file which the library no longer has. Comparing with the database, and not
 * with a list of erasures, also mends a server that was off at the time.
 */
export async function dropErased(db: Database, cache: DiskCache): Promise<void> {
  const keys = await cache.keys();
  const owners = [...new Set(keys.flatMap(ownersOf))];
  const alive = new Set([NO_PICTURE]);
  for (let at = 0; at < owners.length; at += BATCH) {
    const batch = owners.slice(at, at + BATCH);
    const where = {
      OR: [{ id: { in: batch.filter(isId) } }, { checksum: { in: batch.filter((owner) => !isId(owner)) } }],
    };
    for (const { id, checksum } of await db.prisma.original.findMany({
      where,
      select: { id: true, checksum: true },
    }))
      alive.add(id).add(checksum);
  }
  for (const key of keys) {
    // An entry that names no owner could be anyone's.
    if (ownersOf(key).length === 0 || !ownersOf(key).every((owner) => alive.has(owner)))
      await cache.remove(key);
  }
}
