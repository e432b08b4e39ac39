import { CropUpError } from '../support/errors';
import { checkPath } from '../support/picturePaths';
import { commit, lockedImage } from './commit';
import { removeUnusedFiles } from './originals';
import { WITH_ORIGINAL, toStoredImage } from './records';
import type { Library, SaveOptions, StoredImage } from './types';
import { writeState } from './writeState';

export function moveToTrash(library: Library, id: string, options: SaveOptions): Promise<StoredImage> {
  return commit(library, async (db) => {
    await lockedImage(library, db, id, options);
    const data = { trashed: true, deletedAt: new Date(), pathKey: null };
    return toStoredImage(
      await db.image.update({ where: { id }, data, include: WITH_ORIGINAL }),
      library.settings.site,
    );
  });
}

function requireInTrash(image: StoredImage): StoredImage {
  if (image.record.deletedAt) return image;
  throw new CropUpError('not_in_trash', 'The picture is not in the trash.');
}

export function restoreFromTrash(
  library: Library,
  id: string,
  { author, path }: { author: string; path?: string },
) {
  return commit(library, async (db) => {
    const before = requireInTrash(await lockedImage(library, db, id, { inTrashToo: true }));
    const state = { ...before.record, path: checkPath(path ?? before.record.path) };
    return writeState(library, db, { before, state, file: before.file, action: 'restore', author });
  });
}

/** The records go first, so that a crash in between leaves a spare file and never a record without one. */
export async function eraseFromTrash(library: Library, id: string): Promise<void> {
  let originals: { id: string; checksum: string }[] = [];
  await commit(library, async (db) => {
    const image = requireInTrash(await lockedImage(library, db, id, { inTrashToo: true }));
    originals = await db.original.findMany({ where: { saves: { some: { imageId: id } } } });
    await db.image.delete({ where: { id } });
    await db.original.deleteMany({ where: { id: { in: originals.map((original) => original.id) } } });
    return image;
  });
  for (const original of originals) await removeUnusedFiles(library, original);
}
