import type { FocusSource } from '../../crop';
import { isSetByPerson } from '../../library/writeState';
import type { ImageFilter, SaveRow } from '../../store/db/types';

/** Whether a person has set anything on a picture, in the editor or by an import. */
export const isTouched = (picture: Pick<SaveRow, 'focusSource' | 'alt' | 'private' | 'maxAge'>): boolean =>
  isSetByPerson(picture.focusSource as FocusSource) ||
  picture.alt !== '' ||
  picture.private === true ||
  picture.maxAge !== null;

export const UNTOUCHED = {
  focusSource: { notIn: ['editor', 'import'] },
  alt: '',
  private: false,
  maxAge: null,
} satisfies ImageFilter;
