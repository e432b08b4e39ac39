import type { FocusSource } from '../crop';
import { isSameShape } from '../crop/rect';
import { turnedTo } from '../crop/turn';
import type { OriginalRow, SaveRow } from '../store/db/types';
import type { HistoryAction, HistoryEntry } from '../support/apiTypes';
import { CropUpError } from '../support/errors';
import { commit, lockedImage } from './commit';
import { descriptionIn, parseDescription } from './description';
import { getImage } from './find';
import { followFile } from './followFile';
import { WITH_ORIGINAL, parseEdits, toSourceFile } from './records';
import type { Library, SaveOptions, StoredImage } from './types';
import { writeState } from './writeState';

const toEntry = (save: SaveRow & { original: OriginalRow }): HistoryEntry => ({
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
    const entry = toEntry(save);
    const file = before.file.inSource ? before.file : toSourceFile(save.original);
    const isSameFile = save.originalId === before.file.id;
    // For a save that recorded no description: one file's credit must not stay on another.
    const inFile = parseDescription(save.original.description ?? '{}');
    const state = {
      ...turnedTo(before.record, entry.rotation),
      ...parseEdits(save.edits, save.original),
      ...(file.id !== before.file.id && (await followFile(db, before, inFile))),
      ...descriptionIn(entry),
      ...{ focusSource: entry.focusSource, alt: entry.alt },
      ...(!isSameFile && { suggestion: null, acceptedWarnings: [] }),
    };
    // The marks are as good as they were then, unless they were made for a file that cannot come back.
    const fits = isSameShape(file, save.original);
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
