import type { ImageRecord } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { centreOf, contains, holdsFocus, moveInside, pointAsRect } from '../crop/rect';
import { turnedTo } from '../crop/turn';
import type { Transaction } from '../store/db/types';
import type { ImagePatch } from '../support/apiTypes';
import { CropUpError } from '../support/errors';
import { checkPath } from '../support/picturePaths';
import { pathKeyOf } from '../crop/pathKey';
import { commit, lockedImage } from './commit';
import { descriptionIn, serialiseDescription } from './description';
import { findByPath } from './find';
import { sameEdits } from './records';
import type { ImageState, Library, SaveOptions, StoredImage } from './types';
import { announce } from './webhooks/events';
import { warningKeys } from './review';
import { pathTaken, writeState } from './writeState';

type EditOptions = SaveOptions & { inTrashToo?: boolean };

/** An edit within a commit. `patchFor` sees the picture as it is under the lock. */
export async function editInside(
  library: Library,
  db: Transaction,
  id: string,
  patchFor: (record: ImageRecord) => ImagePatch,
  options: EditOptions,
): Promise<StoredImage> {
  const before = await lockedImage(library, db, id, options);
  const { record, file } = before;
  const patch = patchFor(record);
  const state = applyPatch(record, patch);
  if (patch.acceptWarnings !== undefined)
    state.acceptedWarnings = patch.acceptWarnings ? warningKeys(state, file, library.settings.site) : [];
  const isReviewed = setsCrops(patch) || record.reviewed;
  if (isSame(state, record) && isReviewed === record.reviewed) return before;
  return writeState(library, db, { before, state, file, action: 'edit', author: options.author, isReviewed });
}

const setsCrops = ({ focus, area, overrides, keepWhole, fill }: ImagePatch) =>
  [focus, area, overrides, keepWhole, fill].some((value) => value !== undefined);

/** Marks that come with a `rotation` are on the picture as it is after the turn. */
export function applyPatch(before: ImageState, patch: ImagePatch): ImageState {
  const current = turnedTo(before, patch.rotation ?? before.rotation);
  const state = {
    ...current,
    ...descriptionIn(patch),
    path: patch.path === undefined ? current.path : checkPath(patch.path),
    alt: patch.alt ?? current.alt,
    private: patch.private ?? current.private,
    maxAge: patch.maxAge === undefined ? current.maxAge : patch.maxAge,
  };
  if (!setsCrops(patch)) return state;

  // A suggested area belongs to the suggested focus, and must not hem in one that a person sets.
  const dropsSuggestion = patch.focus && patch.area === undefined && !isSetByPerson(current.focusSource);
  const area = patch.area === undefined && !dropsSuggestion ? current.area : (patch.area ?? null);
  const keepWhole = patch.keepWhole ?? (dropsSuggestion ? false : current.keepWhole);
  let focus = patch.focus ?? current.focus;
  if (area && holdsFocus(area, focus)) {
    focus = contains(area, pointAsRect(focus), 1e-9) ? focus : moveInside(focus, area);
  } else if (area && patch.focus) {
    throw new CropUpError(
      'invalid_body',
      'focus: it must lie inside the area. Send an area that holds it, or null.',
    );
  } else if (area) {
    focus = centreOf(area);
  }
  return {
    ...state,
    focus,
    area,
    overrides: patch.overrides ?? current.overrides,
    keepWhole,
    fill: patch.fill ?? current.fill,
    focusSource: 'editor',
  };
}

const isSame = (state: ImageState, record: ImageRecord) =>
  sameEdits(state, record, record) &&
  serialiseDescription(state) === serialiseDescription(record) &&
  state.acceptedWarnings.join() === record.acceptedWarnings.join() &&
  (['path', 'alt', 'private', 'maxAge', 'focusSource'] as const).every(
    (field) => state[field] === record[field],
  );

/** Lets one more path lead to a picture, as if the picture had been moved from there. */
export async function addFormerPath(library: Library, id: string, path: string): Promise<void> {
  const pathKey = pathKeyOf(checkPath(path));
  await commit(library, async (db) => {
    const image = await lockedImage(library, db, id);
    const holder = await findByPath(db, library.settings.site, path);
    if (holder && holder.record.id !== id) throw pathTaken(holder);
    if (holder) return image;
    await db.formerPath.create({ data: { pathKey, imageId: id } });
    announce(db, 'image.updated');
    return image;
  });
}
