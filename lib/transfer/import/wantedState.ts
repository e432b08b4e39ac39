import type { CropConfig, ImageRecord, Size } from '../../crop';
import { serialiseEdits } from '../../library/records';
import { altSchema } from '../../library/schemas';
import type { ImageState } from '../../library/types';
import { isSetByPerson } from '../../library/writeState';
import type { ExportedPicture } from '../export/format';
import { invalid, within } from '../problems';
import { hasGeometry, marksToEdits } from './marksToEdits';
import type { FoundMarks } from './sidecar';

/** What an import has to say about a picture. It leaves the rest alone. */
export type Wanted = Partial<Omit<ImageState, 'path'>>;

export function wantedFromMarks({ marks, where }: FoundMarks, picture: Size, site: CropConfig) {
  return within(where, (): { wanted: Wanted; notes: string[] } => {
    if (!altSchema.optional().safeParse(marks.alt).success) {
      throw invalid('Its alt text is longer than 2000 characters, or holds one that cannot be stored.');
    }
    const alt = marks.alt ? { alt: marks.alt } : {};
    if (!hasGeometry(marks)) return { wanted: alt, notes: [] };
    const { edits, notes } = marksToEdits(marks, picture, site.aliases);
    return { wanted: { ...edits, focusSource: 'import', ...alt }, notes };
  });
}

export function wantedFromExport(exported: ExportedPicture): Wanted {
  const { focus, area, overrides, focusSource, suggestion, alt, maxAge } = exported;
  return { focus, area, overrides, focusSource, suggestion, alt, maxAge, private: exported.private };
}

const SETTINGS = { alt: 'alt text', private: 'privacy', maxAge: 'max age' } as const;

/**
 * The state of a picture that is there already, after an import, and the names of what was kept against it.
 * `edited` tells what an editor has changed at some time.
 */
export function merge(
  current: ImageRecord,
  wanted: Wanted,
  edited: { crops: boolean; alt: boolean; any: boolean },
  overwrite = false,
) {
  const state: ImageState = { ...current };
  const kept: string[] = [];
  let isChanged = false;

  const { focus, area = null, overrides = {}, focusSource = 'import' } = wanted;
  const isOther =
    focus &&
    (serialiseEdits({ focus, area, overrides }) !== serialiseEdits(current) ||
      (isSetByPerson(focusSource) && !current.reviewed));
  if (isOther) {
    // An old export's suggestion is no reason to give up an imported focus either.
    const isProtected =
      current.focusSource === 'editor' || edited.crops || (current.reviewed && !isSetByPerson(focusSource));
    if (isProtected && !overwrite) kept.push('focus and crops');
    else {
      Object.assign(state, { focus, area, overrides, focusSource });
      isChanged = true;
    }
  }

  for (const field of ['alt', 'private', 'maxAge'] as const) {
    if (wanted[field] === undefined || wanted[field] === current[field]) continue;
    const isProtected = field === 'alt' ? edited.alt : edited.any || (field === 'private' && current.private);
    if (isProtected && !overwrite) kept.push(SETTINGS[field]);
    else {
      Object.assign(state, { [field]: wanted[field] });
      isChanged = true;
    }
  }
  return { state, kept, isChanged };
}
