import type { Description, FocusSource } from '../crop';
import { isSameShape } from '../crop/rect';
import { turnedTo } from '../crop/turn';
import type { OriginalRow, SaveRow, Transaction } from '../store/db/types';
import type { HistoryAction, HistoryEntry } from '../support/apiTypes';
import { CropUpError } from '../support/errors';
import { commit, lockedImage } from './commit';
import { DESCRIBE_AUTHOR } from './describeStored';
import { NO_DESCRIPTION, filledDescription, ownDescription, parseDescription } from './description';
import { getImage } from './getImage';
import { followFile } from './followFile';
import { WITH_ORIGINAL, parseEdits, toOriginalFile } from './records';
import type { Library, SaveOptions, StoredImage } from './types';
import { writeState } from './writeState';

type Save = SaveRow & { original: OriginalRow };

const toEntry = (save: Save): HistoryEntry => ({
  version: save.version,
  action: save.action as HistoryAction,
  author: save.author,
  createdAt: save.createdAt.toISOString(),
  path: save.path,
  ...parseEdits(save.edits, save.original),
  focusSource: save.focusSource as FocusSource,
  alt: save.alt,
  ...(save.description !== null && parseDescription(save.description)),
  ...(save.private !== null && { private: save.private, maxAge: save.maxAge }),
});

export async function listHistory(library: Library, id: string): Promise<HistoryEntry[]> {
  await getImage(library, id, { inTrashToo: true });
  const saves = await library.db.prisma.save.findMany({
    where: { imageId: id },
    orderBy: { version: 'desc' },
    include: WITH_ORIGINAL,
  });
  return saves.map(toEntry);
}

/**
 * Brings back an earlier save's file, edits, alt text and description. The path and who may see the picture stay,
 * and so does the file of a source, whose earlier versions nobody has kept.
 */
export function restoreSave(
  library: Library,
  id: string,
  version: number,
  options: SaveOptions,
): Promise<StoredImage> {
  return commit(library, async (db) => {
    const before = await lockedImage(library, db, id, options);
    const save = await db.save.findUnique({
      where: { imageId_version: { imageId: id, version } },
      include: WITH_ORIGINAL,
    });
    if (!save) throw new CropUpError('not_found', `The picture has no save number ${version}.`);
    const { focusSource, alt, rotation: savedRotation } = toEntry(save);
    const file = before.file.inSource ? before.file : toOriginalFile(save.original);
    // The marks are as good as they were then, unless they were made for a file that cannot come back.
    const fits = isSameShape(file, save.original);
    const rotation = fits ? savedRotation : before.record.rotation;
    const state = {
      ...turnedTo(before.record, rotation),
      ...parseEdits(save.edits, save.original),
      ...(await descriptionAt(db, before, save)),
      ...{ rotation, focusSource, alt },
      ...(save.originalId !== before.file.id && { suggestion: null, acceptedWarnings: [] }),
    };
    const isReviewed = fits && (save.reviewed ?? true);
    return writeState(library, db, {
      before,
      state,
      file,
      action: 'restore',
      author: options.author,
      isReviewed,
    });
  });
}

/** What people had set at a save, over what the file says. One file's credit must not end up on another. */
async function descriptionAt(db: Transaction, now: StoredImage, save: Save): Promise<Partial<Description>> {
  const inSavedFile = parseDescription(save.original.description ?? '{}');
  const keepsFile = now.file.inSource || now.file.id === save.originalId;
  if (save.description === null) return keepsFile ? {} : followFile(db, now, inSavedFile);

  const { imageId, originalId, version } = save;
  const where = { imageId, originalId, version: { gt: version }, author: DESCRIBE_AUTHOR };
  const saved = parseDescription(save.description);
  // Before the file was read, an empty field had not been cleared by anyone.
  const own =
    (await db.save.count({ where })) > 0 ? filledDescription(saved) : ownDescription(saved, inSavedFile);
  return { ...(keepsFile ? (now.fileDescription ?? NO_DESCRIPTION) : inSavedFile), ...own };
}
