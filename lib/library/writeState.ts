import { isSetByPerson } from '../crop/marked';
import type { OriginalFile } from '../render/types';
import { listKeysOf } from '../store/db/listKeys';
import type { ImageRow, Transaction } from '../store/db/types';
import type { HistoryAction } from '../support/apiTypes';
import { newId } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';
import { searchForm } from '../support/picturePaths';
import { pathKeyOf } from '../crop/pathKey';
import { serialiseDescription } from './description';
import { findAtPath } from './find';
import { WITH_ORIGINAL, serialiseEdits, toStoredImage } from './records';
import { needsAnotherLook, warningColumns } from './review';
import { requireOwnFile, requireOwnPath } from './ownership';
import { asNewPicture } from './state';
import { turnedPlaceholder } from './turnedPlaceholder';
import type { ImageState, Library, StoredImage } from './types';
import { announce, typeOfSave } from './webhooks/events';

export const pathTaken = ({ record }: StoredImage, isSameFile?: boolean) =>
  new CropUpError(
    'path_taken',
    `There is already a picture at ${quote(record.path)}${isSameFile ? ', with this very file' : ''}.`,
    { current: record, isSameFile },
  );

export interface Write {
  /** Absent for a new picture. */
  before?: StoredImage;
  state: ImageState;
  file: OriginalFile;
  action: HistoryAction;
  author: string;
  /** `true` where a person confirms the edits, and `false` where the picture needs another look. */
  isReviewed?: boolean;
  /** Only from a source, which alone decides its pictures' paths and files. */
  inSource?: Partial<
    Pick<ImageRow, 'stamp' | 'sidecarStamp' | 'sidecarChecksum' | 'reportedAt' | 'reportedBy'>
  > & {
    source: string;
  };
}

/** HTTP's dates are whole seconds, and a draft is dated one second before its final. */
export const dateAfter = (lastShown: number, now = new Date()): Date =>
  new Date(Math.max(now.getTime(), lastShown + 2000));

/** Writes a picture's row with all that is derived from it, and adds the save to its history. */
export async function writeState(library: Library, db: Transaction, write: Write): Promise<StoredImage> {
  const { before, file, action, author, inSource } = write;
  const state = before ? write.state : asNewPicture(write.state, file);
  const { site } = library.settings;
  const id = before?.record.id ?? newId();
  const now = new Date();
  const pathKey = pathKeyOf(state.path);
  const formerKey = before && !before.record.deletedAt ? pathKeyOf(before.record.path) : undefined;

  if (before && !inSource) {
    if (file.id !== before.file.id) requireOwnFile(before.record, 'Replace');
    if (state.path !== before.record.path) requireOwnFile(before.record, 'Rename');
  }

  let lastShown = before?.modifiedAt.getTime() ?? 0;
  if (pathKey !== formerKey) {
    lastShown = Math.max(lastShown, await dateOfPredecessor(db, pathKey));
    const holder = await findAtPath(db, site, state.path);
    if (holder) throw pathTaken(holder);
    if (!inSource && pathKey !== (before && pathKeyOf(before.record.path)))
      await requireOwnPath(library, db, state.path);
    await db.formerPath.deleteMany({ where: { pathKey } });
    if (formerKey) await db.formerPath.create({ data: { pathKey: formerKey, imageId: id } });
  }

  const saved = {
    version: (before?.record.version ?? 0) + 1,
    path: state.path,
    originalId: file.id,
    edits: serialiseEdits(state, file),
    focusSource: state.focusSource,
    alt: state.alt,
    private: state.private,
    maxAge: state.maxAge,
    description: serialiseDescription(state),
    reviewed:
      isSetByPerson(state.focusSource) &&
      (write.isReviewed ?? !(await needsAnotherLook(db, before, state, file))),
  };
  // Turning it waits for a thread of sharp's, while this holds the write lock.
  const keepsPlaceholder = before?.file.id === file.id && before.record.rotation === state.rotation;
  const words = [state.path, state.alt, state.caption, state.credit, state.copyright, ...state.tags];
  const data = {
    ...saved,
    // The spaces at the end make every character the start of a trigram.
    searchText: searchForm(`${words.filter(Boolean).join(' ')}  `),
    ...listKeysOf(state),
    suggestion: state.suggestion && JSON.stringify(state.suggestion),
    placeholder: keepsPlaceholder ? undefined : await turnedPlaceholder(db, file.id, state.rotation),
    ...(inSource && { ...inSource, sourceKey: pathKey, missing: false }),
    ...warningColumns(state, file, site),
    ...(action === 'trash'
      ? { trashed: true, deletedAt: now, pathKey: null }
      : { pathKey, trashed: false, deletedAt: null }),
    updatedAt: now,
    modifiedAt: dateAfter(lastShown, now),
  };
  const row = before
    ? await db.image.update({ where: { id }, data, include: WITH_ORIGINAL })
    : await db.image.create({ data: { ...data, id, createdAt: now }, include: WITH_ORIGINAL });
  await db.save.create({ data: { ...saved, imageId: id, action, author, createdAt: now } });
  const image = toStoredImage(row, site);
  // Sites have never heard of a picture that begins in the trash.
  if (before || action !== 'trash') announce(db, typeOfSave(before, image));
  return image;
}

/** A picture that takes over a path must look newer than the one that browsers may have from it. */
async function dateOfPredecessor(db: Transaction, pathKey: string): Promise<number> {
  const change = await db.change.findFirst({ where: { pathKey }, orderBy: { seq: 'desc' } });
  const image = change && (await db.image.findUnique({ where: { id: change.imageId } }));
  return image?.modifiedAt.getTime() ?? 0;
}
