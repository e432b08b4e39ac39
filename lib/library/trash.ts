import { CropUpError } from '../support/errors';
import { checkPath } from '../support/picturePaths';
import { commit, lockedImage } from './commit';
import { suggestIfLacking } from './suggestionJobs';
import type { Library, SaveOptions, StoredImage } from './types';
import { writeState } from './writeState';

export function moveToTrash(library: Library, id: string, options: SaveOptions): Promise<StoredImage> {
  return commit(library, async (db) => {
    const before = await lockedImage(library, db, id, options);
    return writeState(library, db, {
      before,
      state: before.record,
      file: before.file,
      action: 'trash',
      author: options.author,
    });
  });
}

export function requireInTrash(image: StoredImage): StoredImage {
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
    const image = await writeState(library, db, {
      before,
      state,
      file: before.file,
      action: 'restore',
      author,
    });
    await suggestIfLacking(library, db, image);
    return image;
  });
}
