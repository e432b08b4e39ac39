import type { Description } from '../crop';
import type { OriginalFile } from '../render/types';
import type { Transaction } from '../store/db/types';
import { pathKeyOf } from '../crop/pathKey';
import { commit, lockedImage } from './commit';
import { findByPath } from './find';
import { withNewOriginal, type ReadBytes } from './originals';
import { WITH_ORIGINAL, toStoredImage } from './records';
import { suggestLater } from './suggestionJobs';
import { BLANK, withFileSuggestion } from './state';
import type { ImageState, Library, StoredImage } from './types';
import { writeState } from './writeState';

/** What makes a picture the same one after a move, so that its URLs still work. */
export interface Identity {
  id?: string;
  createdAt?: string;
  reviewed?: boolean;
  formerPaths?: string[];
  remoteUrls?: { id: string; url: string }[];
}

export interface ImportedImage {
  read: ReadBytes;
  path: string;
  suggest: boolean;
  /** Its file's description is left for `cropup describe`. */
  leavesUnread?: boolean;
  /** Asked once the file is decoded, because other systems count in pixels. The save waits for it. */
  valuesFor(file: OriginalFile, inFile: Description): Promise<Partial<ImageState>>;
  identity?: Identity;
}

export const IMPORT_AUTHOR = 'cropup import';

/** Adds a picture together with all that is known of it, so that an interruption leaves no half of one. */
export function addImportedImage(library: Library, image: ImportedImage): Promise<StoredImage> {
  const options = {
    suggest: image.suggest,
    leavesUnread: image.leavesUnread,
    wasAccepted: image.identity !== undefined,
  };
  return withNewOriginal(library, image.read, options, async (original) => {
    const { file, description, suggestion, insert } = original;
    const values = await image.valuesFor(file, description);
    const given: ImageState = { ...BLANK, ...description, ...values, path: image.path };
    const state = suggestion ? withFileSuggestion(given, suggestion) : given;
    return commit(library, async (db) => {
      await insert(db);
      const added = await writeState(library, db, {
        state,
        file,
        action: 'import',
        author: IMPORT_AUTHOR,
        isReviewed: image.identity?.reviewed,
      });
      const saved = image.identity ? await giveIdentity(library, db, added, image.identity) : added;
      if (original.isSuggestionOwed) await suggestLater(library, db, saved);
      return saved;
    });
  });
}

/** An id, a former path or a URL that already leads to another picture keeps doing so. */
async function giveIdentity(library: Library, db: Transaction, added: StoredImage, identity: Identity) {
  const { site } = library.settings;
  const isFree = identity.id !== undefined && !(await db.image.findUnique({ where: { id: identity.id } }));
  const row = await db.image.update({
    where: { id: added.record.id },
    data: { id: isFree ? identity.id : undefined, createdAt: identity.createdAt },
    include: WITH_ORIGINAL,
  });
  for (const path of identity.formerPaths ?? []) {
    if (await findByPath(db, site, path)) continue;
    await db.formerPath.create({ data: { pathKey: pathKeyOf(path), imageId: row.id } });
  }
  for (const remote of identity.remoteUrls ?? []) {
    const create = { ...remote, imageId: row.id, freshUntil: new Date(0) };
    await db.remoteUrl.upsert({ where: { id: remote.id }, create, update: {} });
  }
  return toStoredImage(row, site);
}

/** Saves an import's values over a picture, unless someone has saved it since it was read. */
export function saveImportedState(library: Library, { record }: StoredImage, state: ImageState) {
  return commit(library, async (db) => {
    const before = await lockedImage(library, db, record.id, { ifVersion: [record.version] });
    return writeState(library, db, {
      before,
      state,
      file: before.file,
      action: 'import',
      author: IMPORT_AUTHOR,
    });
  });
}
