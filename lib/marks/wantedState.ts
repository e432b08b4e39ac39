import type { CropConfig, Description, ImageRecord, Size } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { turnedTo } from '../crop/turn';
import { NO_DESCRIPTION, descriptionIn, differingFields, filledDescription } from '../library/description';
import { sameEdits } from '../library/records';
import { altSchema } from '../library/schemas';
import { BLANK, withSuggestion } from '../library/state';
import type { ImageState } from '../library/types';
import { quote } from '../support/errors';
import { invalid, within } from '../support/problems';
import { hasGeometry, isOnlyDefault, marksToEdits } from './marksToEdits';
import type { FoundMarks } from './sidecar';

/** What an import has to say about a picture. It leaves the rest alone. Marks with no `rotation` are on the file as it is stored. */
export interface Wanted extends Partial<Omit<ImageState, 'path' | keyof Description>> {
  /** A field that it lacks is to be as the file has it. */
  description?: Partial<Description>;
}

/** The values for a picture whose file says `inFile`. */
export const valuesOf = ({ description, ...rest }: Wanted, inFile = NO_DESCRIPTION): Partial<ImageState> => ({
  ...rest,
  ...(description && { ...inFile, ...description }),
});

/** What `later` leaves open stays as in `earlier`, on the same part of the picture. */
export const layOver = (earlier: Wanted, later: Wanted = {}): Wanted => ({
  ...turnedTo(earlier, later.rotation ?? earlier.rotation ?? 0),
  ...later,
});

export function wantedFromMarks({ marks, where }: FoundMarks, picture: Size, site: CropConfig) {
  return within(where, (): { wanted: Wanted; notes: string[]; hasOnlyDefault?: boolean } => {
    if (!altSchema.optional().safeParse(marks.alt).success) {
      throw invalid('Its alt text is longer than 2000 characters, or holds one that cannot be stored.');
    }
    const alt = marks.alt ? { alt: marks.alt } : {};
    if (!hasGeometry(marks)) return { wanted: alt, notes: [] };
    if (isOnlyDefault(marks, picture)) return { wanted: alt, notes: [], hasOnlyDefault: true };
    const { edits, notes } = marksToEdits(marks, picture, site.aliases);
    return { wanted: { ...edits, focusSource: 'import', ...alt }, notes };
  });
}

export interface MergeOptions {
  overwriteEdits?: boolean;
  /** The other system says that nobody set a focus there. */
  hasNoFocus?: boolean;
}

const SETTINGS = { alt: 'alt text', private: 'privacy', maxAge: 'max age' } as const;

/**
 * The state of a picture that is there already, after an import, and the names of what was kept against it.
 * `edited` tells what an editor has changed at some time.
 */
export function merge(
  current: ImageRecord,
  wanted: Partial<ImageState>,
  edited: { crops: boolean; rotation: boolean; alt: boolean; description: string[]; any: boolean },
  { overwriteEdits: overwrite, hasNoFocus }: MergeOptions,
) {
  const kept: string[] = [];
  const isOtherRotation = wanted.rotation !== undefined && wanted.rotation !== current.rotation;
  const keepsRotation = isOtherRotation && edited.rotation && !overwrite;
  if (keepsRotation) kept.push('rotation');
  const rotation = keepsRotation ? current.rotation : (wanted.rotation ?? current.rotation);
  const state: ImageState = { ...turnedTo(current, rotation) };
  let isChanged = rotation !== current.rotation;
  let staysPrivate = false;

  const {
    focus,
    area = null,
    overrides = {},
    keepWhole,
    fill,
    focusSource = 'import',
  } = turnedTo(wanted, rotation);
  const isOther =
    focus &&
    (!sameEdits({ focus, area, overrides, keepWhole, fill, rotation }, state, current) ||
      (isSetByPerson(focusSource) && !isSetByPerson(current.focusSource)));
  if (isOther) {
    // An old export's suggestion is no reason to give up an imported focus either.
    const isProtected =
      current.focusSource === 'editor' ||
      edited.crops ||
      (isSetByPerson(current.focusSource) && !isSetByPerson(focusSource));
    if (isProtected && !overwrite) kept.push('focus and crops');
    else {
      Object.assign(state, { focus, area, overrides, keepWhole, fill, focusSource });
      isChanged = true;
    }
  }

  // An earlier import took the default for a choice, and so kept suggestions away.
  const isImportedCentre =
    current.focusSource === 'import' && sameEdits({ ...current, rotation: 0 }, BLANK, current);
  if (hasNoFocus && isImportedCentre && !edited.crops) {
    Object.assign(state, withSuggestion({ ...state, focusSource: 'none' }, state.suggestion));
    isChanged = true;
  }

  for (const field of ['alt', 'private', 'maxAge'] as const) {
    if (wanted[field] === undefined || wanted[field] === current[field]) continue;
    const isProtected = { alt: edited.alt, private: false, maxAge: edited.any }[field];
    // No import publishes a private picture.
    if (field === 'private' && current.private) staysPrivate = true;
    else if (isProtected && !overwrite) kept.push(SETTINGS[field]);
    else {
      Object.assign(state, { [field]: wanted[field] });
      isChanged = true;
    }
  }

  for (const field of differingFields(current, { ...current, ...descriptionIn(wanted) })) {
    if (edited.description.includes(field) && !overwrite) kept.push(field);
    else {
      Object.assign(state, { [field]: wanted[field] });
      isChanged = true;
    }
  }
  return { state, kept, isChanged, staysPrivate };
}

export function describeWanted({
  focus,
  focusSource,
  area,
  overrides = {},
  keepWhole,
  rotation,
  alt,
  description = {},
  private: isPrivate,
}: Wanted): string {
  const percent = (...fractions: number[]) => fractions.map((each) => `${Number((each * 100).toFixed(1))}%`);
  const parts = [
    focus && focusSource !== 'none' ? `focus ${percent(focus.x, focus.y).join(', ')}` : 'no focus',
    area && `area ${percent(area.width, area.height).join(' × ')} from ${percent(area.x, area.y).join(', ')}`,
    Object.keys(overrides).length > 0 && `overrides ${Object.keys(overrides).join(', ')}`,
    keepWhole && 'kept whole',
    rotation && `turned by ${rotation}°`,
    alt && `alt ${quote(alt)}`,
    ...Object.entries(filledDescription(description)).map(
      ([field, value]) => `${field} ${quote(String(value))}`,
    ),
    isPrivate && 'private',
  ];
  return parts.filter(Boolean).join('; ');
}
