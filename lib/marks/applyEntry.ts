import { pathKeyOf } from '../crop/pathKey';
import { asRotation, turnSuggestion, turnedTo } from '../crop/turn';
import { commit, lockedImage } from '../library/commit';
import { findById, findByPath } from '../library/find';
import { IMPORT_AUTHOR } from '../library/importImage';
import { dropSuggestionJob } from '../library/suggestionJobs';
import { saveSuggestion } from '../library/suggestions';
import type { Library, StoredImage } from '../library/types';
import { writeState } from '../library/writeState';
import type { Transaction } from '../store/db/types';
import { suggestionIn, wantedFromEdits, type EditedPicture } from './editsFormat';
import { sameEntry } from './editsText';
import { entryOf } from './listEntries';
import { updatePicture } from './updatePicture';
import { keepWaiting } from './waitingEdits';

interface Options {
  dryRun?: boolean;
  overwriteEdits?: boolean;
}

export interface Outcome {
  result: 'waiting' | 'updated' | 'skipped';
  note?: string;
}

/** The picture that an entry is for. If there is none, `otherwise` runs under the same lock, so that no file comes in between. */
export function findOr(
  { db, settings: { site } }: Library,
  path: string,
  otherwise: (db: Transaction) => Promise<void>,
) {
  return db.write(async (transaction) => {
    // A picture of a source keeps its path in the trash.
    const inSource = await transaction.image.findUnique({ where: { sourceKey: pathKeyOf(path) } });
    const named = await (inSource
      ? findById(transaction, site, inSource.id)
      : findByPath(transaction, site, path));
    // The path that a source's file has left may be meant for a new file.
    const found = inSource || named?.record.source === undefined ? named : undefined;
    if (!found) await otherwise(transaction);
    return found;
  });
}

/** Gives a picture its entry of an edits file. It never publishes one that is private or in the trash. */
export async function applyEntry(library: Library, entry: EditedPicture, options: Options): Promise<Outcome> {
  const image = await findOr(library, entry.path, async (db) =>
    options.dryRun ? undefined : keepWaiting(db, entry),
  );
  if (!image)
    return {
      result: 'waiting',
      note: 'No picture has this path yet. Its edits wait for a source to have the file.',
    };
  if (image.record.deletedAt) {
    if (entry.private && !options.dryRun) await hide(library, image, { private: true });
    return { result: 'skipped', note: 'It is in the trash.' };
  }
  const { isChanged, kept } = await updateFromEntry(library, image, entry, options);
  const staysOut = entry.trashed && !options.overwriteEdits && (await wasRestored(library, image));
  if (entry.trashed && !staysOut && !options.dryRun) await hide(library, image, { trashed: true });
  const note = [kept, staysOut && RESTORED].filter(Boolean).join(' ');
  if (isChanged || (entry.trashed && !staysOut)) return { result: 'updated', note };
  return { result: 'skipped', note: note || 'It has these values already.' };
}

/** For a picture that is not in the trash. The entry's suggestion takes the place of one that was made here. */
export async function updateFromEntry(
  library: Library,
  image: StoredImage,
  entry: EditedPicture,
  options: Options = {},
) {
  const outcome = await updatePicture(library, image, wantedFromEdits(entry), options);
  const { path, rotation = 0 } = entry;
  const suggestion = suggestionIn(entry, image.file.checksum);
  const { suggestion: own } = entryOf({ ...image, record: turnedTo(image.record, rotation) }) ?? {};
  if (!suggestion || sameEntry({ path, suggestion: entry.suggestion }, { path, suggestion: own }))
    return outcome;
  if (!options.dryRun)
    await commit(library, async (db) => {
      const before = await lockedImage(library, db, image.record.id);
      if (before.file.id !== image.file.id) return before;
      await dropSuggestionJob(db, before);
      const turned = turnSuggestion(suggestion, asRotation(before.record.rotation - rotation));
      return saveSuggestion(library, db, before, turned, IMPORT_AUTHOR);
    });
  return { ...outcome, isChanged: true };
}

const RESTORED = 'An editor has taken it out of the trash here. --overwrite-edits would put it back.';

/** For a picture that is not in the trash now. */
const wasRestored = async ({ db }: Library, { record }: StoredImage) =>
  (await db.prisma.save.count({ where: { imageId: record.id, action: 'trash' } })) > 0;

/** For an entry that cannot be applied, and may have been meant to hide its picture. */
export async function makePrivateAt(library: Library, path: string): Promise<void> {
  const image = await findOr(library, path, (db) =>
    keepWaiting(db, { path, private: true }, { keepsEarlier: true }),
  );
  if (image) await hide(library, image, { private: true });
}

async function hide(
  library: Library,
  { record }: StoredImage,
  how: { private?: boolean; trashed?: boolean },
) {
  await commit(library, async (db) => {
    const before = await lockedImage(library, db, record.id, { inTrashToo: true });
    const { private: wasPrivate, deletedAt } = before.record;
    if (how.trashed ? deletedAt : wasPrivate) return before;
    const state = { ...before.record, private: wasPrivate || how.private === true };
    const action = how.trashed || deletedAt ? 'trash' : 'import';
    return writeState(library, db, { before, state, file: before.file, action, author: IMPORT_AUTHOR });
  });
}
