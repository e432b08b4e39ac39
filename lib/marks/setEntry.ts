import { isSetByPerson } from '../crop/marked';
import { turnedTo } from '../crop/turn';
import { commit, lockedImage } from '../library/commit';
import { IMPORT_AUTHOR } from '../library/importImage';
import { withSuggestion } from '../library/state';
import { dropSuggestionJob, suggestIfLacking } from '../library/suggestionJobs';
import type { Library, StoredImage } from '../library/types';
import { writeState } from '../library/writeState';
import { findOr } from './applyEntry';
import { stateOfEntry, suggestionIn, type EditedPicture } from './editsFormat';
import { sameEntry } from './editsText';
import { entryOf, listed, type Listed } from './listEntries';
import { keepWaiting, takeWaitingEdits } from './waitingEdits';

/**
 * Makes the picture at `path` just what its entry says, and untouched if it has none. Unlike an import it overrules
 * editors, and publishes. What it replaces stays in the history.
 */
export async function setEntry(library: Library, path: string, entry?: EditedPicture): Promise<Listed> {
  const found = await findOr(library, path, async (db) => {
    await takeWaitingEdits(db, path);
    if (entry) await keepWaiting(db, entry);
  });
  if (!found) return { entry };
  const saved = await commit(library, async (db) => {
    const before = await lockedImage(library, db, found.record.id, { inTrashToo: true });
    const { record, file } = before;
    const state = stateFor(before, entry);
    const reviewed = isSetByPerson(state.focusSource) && entry?.reviewed !== false;
    const deletedAt = entry?.trashed ? (record.deletedAt ?? new Date().toISOString()) : null;
    if (suggestionIn(entry, file.checksum)) await dropSuggestionJob(db, before);
    const after = { ...before, record: { ...record, ...state, reviewed, deletedAt } } as StoredImage;
    if (sameEntry(entryOf(after), entryOf(before))) return before;
    const action = deletedAt ? 'trash' : 'import';
    const write = { before, state, file, action, author: IMPORT_AUTHOR, isReviewed: reviewed } as const;
    const image = await writeState(library, db, write);
    if (!deletedAt) await suggestIfLacking(library, db, image);
    return image;
  });
  return listed(saved);
}

/** The picture keeps its own suggestion where the entry has none for this file. */
function stateFor({ record, file, fileDescription }: StoredImage, entry?: EditedPicture) {
  const state = stateOfEntry(entry, {
    path: record.path,
    checksum: file.checksum,
    description: fileDescription,
  });
  return state.suggestion ? state : withSuggestion(state, turnedTo(record, state.rotation).suggestion);
}
