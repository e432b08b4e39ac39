import type { FocusSource, ImageRecord } from '../../crop';
import { isSetByPerson } from '../../library/review';
import type { ImageFilter, SaveRow } from '../../store/db/types';

/** How stored edits show that the picture is turned. */
const TURNED = '"rotation"';

type Picture = Pick<SaveRow, 'focusSource' | 'alt' | 'private' | 'maxAge'> &
  (Pick<SaveRow, 'edits'> | Pick<ImageRecord, 'rotation'>);

/** Whether a person has set anything on a picture, in the editor or by an import. */
export const isTouched = (picture: Picture): boolean =>
  isSetByPerson(picture.focusSource as FocusSource) ||
  ('edits' in picture ? picture.edits.includes(TURNED) : picture.rotation !== 0) ||
  picture.alt !== '' ||
  picture.private === true ||
  picture.maxAge !== null;

export const UNTOUCHED = {
  focusSource: { notIn: ['editor', 'import'] },
  edits: { not: { contains: TURNED } },
  alt: '',
  private: false,
  maxAge: null,
} satisfies ImageFilter;
