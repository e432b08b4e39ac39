import { commit } from '../library/commit';
import { editInside } from '../library/edit';
import { eraseRecords } from '../library/erase';
import { getImage } from '../library/getImage';
import { requireOwnFile } from '../library/ownership';
import { requireInTrash } from '../library/trash';
import type { SaveOptions, StoredImage } from '../library/types';
import { addImage, type Upload } from '../library/upload';
import { checkBeforeTaking } from '../sources/findCurrent';
import { markMissingIfGone } from '../sources/intake/markMissing';
import type { MountedLibrary } from '../sources/types';
import type { ImagePatch } from '../support/apiTypes';
import { isCropUpError } from '../support/errors';

export async function uploadImage(library: MountedLibrary, upload: Upload): Promise<StoredImage> {
  await checkBeforeTaking(library, upload.path);
  return addImage(library, upload);
}

export async function editImage(
  library: MountedLibrary,
  id: string,
  patch: ImagePatch,
  options: SaveOptions,
): Promise<StoredImage> {
  if (patch.path) await checkBeforeTaking(library, patch.path);
  return commit(library, (db) => editInside(library, db, id, () => patch, options));
}

/** Erases the records of a picture in the trash. `finishErasing` then removes its files. */
export async function eraseImage(library: MountedLibrary, id: string): Promise<void> {
  const { record } = requireInTrash(await getImage(library, id, { inTrashToo: true }));
  const place = record.missing ? undefined : library.sources.placeOf(record);
  if (place) {
    const gone = await markMissingIfGone(library, [place]).catch((error: unknown) =>
      isCropUpError(error, 'source_unavailable') ? 0 : Promise.reject(error),
    );
    // Its file would only be taken in again, without its edits.
    if (gone === 0) requireOwnFile(record, 'Delete');
  }
  await eraseRecords(library, id);
}
