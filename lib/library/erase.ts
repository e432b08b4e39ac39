import type { Database } from '../store/db/types';
import { ownersOf, type DiskCache } from '../store/disk/DiskCache';
import { isId } from '../support/crypto';
import { commit, lockedImage } from './commit';
import { getImage } from './find';
import { removeUnusedFiles } from './originals';
import { requireOwnFile } from './ownership';
import type { Place } from '../sources/Sources';
import { requireInTrash } from './trash';
import type { Library } from './types';
import { eraseFromEvents } from './webhooks/events';

/** Meta keys that start with this name an original whose files are still to be removed. */
const PENDING = 'erasing:';
const BATCH = 500;
/** The owner of a cache entry that was made from no picture. */
export const NO_PICTURE = 'none';

/** Nobody asks an origin about a picture in the trash, so it has not been marked missing. */
const isGone = async ({ source, name }: Place) => source.kind === 'origin' && !(await source.find(name));

/** The records go first, so that a crash in between never leaves a record without its file. */
export async function eraseFromTrash(library: Library, id: string): Promise<void> {
  await eraseRecords(library, id);
  await tidyAfterErasing(library);
}

export async function eraseRecords(library: Library, id: string): Promise<void> {
  const { record } = requireInTrash(await getImage(library, id, { inTrashToo: true }));
  const place = record.missing ? undefined : library.sources.placeOf(record);
  // Its file would only be taken in again, without its edits.
  if (place && !(await isGone(place))) requireOwnFile(record, 'Delete');
  await commit(
    library,
    async (db) => {
      const image = requireInTrash(await lockedImage(library, db, id, { inTrashToo: true }));

      const originals = await db.original.findMany({ where: { saves: { some: { imageId: id } } } });
      await db.image.delete({ where: { id } });
      await db.original.deleteMany({ where: { id: { in: originals.map((original) => original.id) } } });
      await db.change.updateMany({ where: { imageId: id }, data: { pathKey: null } });
      await eraseFromEvents(db, id);
      await db.meta.createMany({
        data: originals.map((original) => ({ key: PENDING + original.id, value: original.checksum })),
      });
      return image;
    },
    { erases: true },
  );
}

export async function tidyAfterErasing(library: Library): Promise<void> {
  await library.db.afterErase();
  await finishErasing(library);
}

/** Removes the files of erased pictures, also those that a crash or an outage left. */
export async function finishErasing(library: Library): Promise<void> {
  const { meta } = library.db.prisma;
  for (const { key, value } of await meta.findMany({ where: { key: { startsWith: PENDING } } })) {
    await removeUnusedFiles(library, { id: key.slice(PENDING.length), checksum: value });
    await meta.deleteMany({ where: { key } });
  }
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
