import type { Transaction } from '../store/db/types';
import { CropUpError } from '../support/errors';
import { pathKeyOf } from '../support/picturePaths';
import { findById, notFound } from './find';
import type { Library, SaveOptions, StoredImage } from './types';
import { saveEvent } from './webhooks/events';

const CHANGES_KEPT = 1000;

/** Runs a change to one picture in a transaction, and lets every process know of it. */
export async function commit(
  library: Library,
  change: (db: Transaction) => Promise<StoredImage>,
  { erases = false } = {},
) {
  let notice: { imageId: string; pathKey: string | null } | undefined;
  try {
    const image = await library.db.write(async (db) => {
      const changed = await change(db);
      notice = { imageId: changed.record.id, pathKey: erases ? null : pathKeyOf(changed.record.path) };
      const seq = ((await db.change.findFirst({ orderBy: { seq: 'desc' } }))?.seq ?? 0) + 1;
      await db.change.create({ data: { seq, ...notice } });
      if (seq % 100 === 0) await db.change.deleteMany({ where: { seq: { lt: seq - CHANGES_KEPT } } });
      await saveEvent(library, db, changed);
      return changed;
    });
    if (!image.record.deletedAt && !image.record.missing) library.onSaved?.(image);
    return image;
  } finally {
    // Also after an error: a commit whose answer was lost may have gone through.
    if (notice) library.records.forget([notice]);
  }
}

/** The picture that a change is about, read inside its transaction. */
export async function lockedImage(
  library: Library,
  db: Transaction,
  id: string,
  { ifVersion, inTrashToo }: Pick<SaveOptions, 'ifVersion'> & { inTrashToo?: boolean } = {},
): Promise<StoredImage> {
  const image = await findById(db, library.settings.site, id);
  if (!image || (image.record.deletedAt && !inTrashToo)) throw notFound(id);
  if (ifVersion && !ifVersion.includes(image.record.version)) {
    throw new CropUpError('edit_conflict', 'Someone else saved this picture after you opened it.', {
      current: image.record,
    });
  }
  return image;
}
