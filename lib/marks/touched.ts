import type { Description, FocusSource } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { ownDescription, parseDescription } from '../library/description';
import type { StoredImage } from '../library/types';
import type { ImageFilter, OriginalRow, SaveRow } from '../store/db/types';

/** How stored edits show that the picture is turned. */
const TURNED = '"rotation"';

type Settings = Pick<SaveRow, 'focusSource' | 'alt' | 'private' | 'maxAge'>;
/** A picture's, or one of its saves. */
type Row = Settings & Pick<SaveRow, 'edits' | 'description'> & { original: Pick<OriginalRow, 'description'> };

export const ownDescriptionOf = ({ description, original }: Row): Partial<Description> =>
  description === null
    ? {}
    : ownDescription(parseDescription(description), parseDescription(original.description ?? '{}'));

const hasSettings = (picture: Settings, description: Partial<Description>) =>
  isSetByPerson(picture.focusSource as FocusSource) ||
  picture.alt !== '' ||
  picture.private === true ||
  picture.maxAge !== null ||
  Object.keys(description).length > 0;

/** Whether a person has set anything on a picture, in the editor or by an import. */
export function isTouched(picture: Row | StoredImage): boolean {
  if (!('record' in picture))
    return picture.edits.includes(TURNED) || hasSettings(picture, ownDescriptionOf(picture));
  const { record, fileDescription } = picture;
  return record.rotation !== 0 || hasSettings(record, ownDescription(record, fileDescription));
}

/** No filter can compare a description with its file's, so `isTouched` has the last word. */
export const MAY_BE_UNTOUCHED = {
  focusSource: { notIn: ['editor', 'import'] },
  edits: { not: { contains: TURNED } },
  alt: '',
  private: false,
  maxAge: null,
} satisfies ImageFilter;
