import { isSameShape } from '../crop/rect';
import type { Transaction } from '../store/db/types';
import type { ImagePatch } from '../support/apiTypes';
import { sha256Async } from '../support/crypto';
import { checkPath, numberedPath } from '../support/picturePaths';
import { commit, lockedImage } from './commit';
import { applyPatch } from './edit';
import { findAtPath } from './find';
import { getImage } from './getImage';
import { followFile } from './followFile';
import { withNewOriginal, type NewOriginal, type ReadBytes } from './originals';
import { keepWholeEdits } from './records';
import { requireOwnFile } from './ownership';
import { suggestLater } from './suggestionJobs';
import { BLANK, withFileSuggestion } from './state';
import type { ImageState, Library, SaveOptions, StoredImage } from './types';
import { pathTaken, writeState } from './writeState';

export interface Upload {
  read: ReadBytes;
  path: string;
  author: string;
  onConflict?: 'fail' | 'replace' | 'rename';
  /** Values that the picture has from the start. */
  values?: Omit<ImagePatch, 'path'>;
  suggest?: boolean;
}

/** Resolves once the original and its record are durable. A replaced picture has a version above 1. */
export async function addImage(library: Library, upload: Upload): Promise<StoredImage> {
  const { author, onConflict = 'fail', values = {}, suggest = true } = upload;
  const { site } = library.settings;
  const path = checkPath(upload.path);
  // Checked again under the lock; this spares decoding a file that has no place.
  const holder = onConflict === 'fail' && (await findAtPath(library.db.prisma, site, path));
  if (holder) {
    const checksum = await library.queue.run('upload', async () => sha256Async(await upload.read()));
    throw pathTaken(holder, checksum === holder.file.checksum);
  }

  return saveFile(library, upload.read, suggest, async (db, original) => {
    const { file, description, suggestion } = original;
    const before = onConflict === 'replace' ? await findAtPath(db, site, path) : undefined;
    const start = before
      ? await forNewFile(db, before, original)
      : {
          ...BLANK,
          ...description,
          path: onConflict === 'rename' ? await freePath(library, db, path) : path,
        };
    const state = applyPatch(withFileSuggestion(start, suggestion), values);
    const action = before ? 'replace' : 'upload';
    return writeState(library, db, { before, state, file, action, author });
  });
}

/** What a picture keeps when it gets another file. A fill that nobody chose follows the file. */
export async function forNewFile(
  db: Transaction,
  before: StoredImage,
  { file: next, description }: Pick<NewOriginal, 'file' | 'description'>,
): Promise<ImageState> {
  const { record, file } = before;
  return {
    ...record,
    ...keepWholeEdits(record, file),
    ...(await followFile(db, before, description)),
    // A file of another shape may well be the upright one.
    rotation: isSameShape(next, file) ? record.rotation : 0,
    acceptedWarnings: next.checksum === file.checksum ? record.acceptedWarnings : [],
  };
}

const TWINS_NAMED = 5;

/** Other pictures that have the same file. */
export const findTwins = ({ db }: Library, { record, file }: StoredImage) =>
  db.prisma.image.findMany({
    // By `trashed`, SQLite would go through every picture and not start from the checksum.
    where: { original: { checksum: file.checksum }, deletedAt: null, missing: false, id: { not: record.id } },
    select: { id: true },
    orderBy: { createdAt: 'asc' },
    take: TWINS_NAMED,
  });

function saveFile(
  library: Library,
  read: ReadBytes,
  suggest: boolean,
  save: (db: Transaction, original: NewOriginal) => Promise<StoredImage>,
) {
  return withNewOriginal(library, read, { suggest }, (original) =>
    commit(library, async (db) => {
      await original.insert(db);
      const saved = await save(db, original);
      if (original.isSuggestionOwed) await suggestLater(library, db, saved);
      return saved;
    }),
  );
}

async function freePath(library: Library, db: Transaction, path: string): Promise<string> {
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? path : checkPath(numberedPath(path, count));
    if (!(await findAtPath(db, library.settings.site, candidate))) return candidate;
  }
}

/** Keeps the path and the edits. The old file stays in the history. */
export async function replaceOriginal(
  library: Library,
  id: string,
  read: ReadBytes,
  options: SaveOptions & { makePrivate?: boolean },
) {
  requireOwnFile((await getImage(library, id)).record, 'Replace');
  return saveFile(library, read, true, async (db, original) => {
    const { file, suggestion } = original;
    const before = await lockedImage(library, db, id, options);
    // In the same save, so that the new file is not public even for a moment.
    const state = {
      ...withFileSuggestion(await forNewFile(db, before, original), suggestion),
      ...(options.makePrivate && { private: true }),
    };
    return writeState(library, db, { before, state, file, action: 'replace', author: options.author });
  });
}
