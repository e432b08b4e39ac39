import type { IdleKind } from '../jobs/IdleQueue';
import type { Transaction } from '../store/db/types';
import { CropUpError } from '../support/errors';
import { pathKeyOf } from '../crop/pathKey';
import { findById, notFound } from './find';
import type { Library, SaveOptions, StoredImage } from './types';
import { saveEvent } from './webhooks/events';

const CHANGES_KEPT = 1000;

export interface Warming {
  id: string;
  /** `uses` are the URLs that sites have asked for. */
  what: 'aliases' | 'uses';
}

export const WARM: IdleKind<Warming> = { name: 'warm', max: 400 };

type Change = (db: Transaction) => Promise<StoredImage>;

/** Runs a change to one picture in a transaction, and lets every process know of it. */
export async function commit(
  library: Library,
  change: Change,
  options = { erases: false },
): Promise<StoredImage> {
  return (await commitAll(library, [change], options))[0]!;
}

/** Changes to several pictures, which are saved together or not at all. */
export async function commitAll(library: Library, changes: Change[], { erases = false } = {}) {
  const notices: { imageId: string; pathKey: string | null }[] = [];
  try {
    const images = await library.db.write(async (db) => {
      const all = [];
      for (const change of changes) {
        const changed = await change(db);
        const notice = {
          imageId: changed.record.id,
          pathKey: erases ? null : pathKeyOf(changed.record.path),
        };
        notices.push(notice);
        const seq = ((await db.change.findFirst({ orderBy: { seq: 'desc' } }))?.seq ?? 0) + 1;
        await db.change.create({ data: { seq, ...notice } });
        if (seq % 100 === 0) await db.change.deleteMany({ where: { seq: { lt: seq - CHANGES_KEPT } } });
        await saveEvent(library, db, changed);
        all.push(changed);
      }
      return all;
    });
    for (const image of images) warmAliases(library, image);
    return images;
  } finally {
    // Also after an error: a commit whose answer was lost may have gone through.
    if (notices.length > 0) library.records.forget(notices);
  }
}

/** An unreviewed picture may never be asked for, and the pictures of a scan would push out what visitors use. */
function warmAliases({ idle, settings, isInteractive }: Library, { record }: StoredImage): void {
  const { id, reviewed, deletedAt, missing } = record;
  if (settings.delivery.warm && isInteractive && reviewed && !deletedAt && !missing)
    idle.add(WARM, `aliases ${id}`, { id, what: 'aliases' });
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
