import type { FocusSource, ImageRecord } from './record';
import type { Edits } from './types';

export type Framing = Pick<Edits, 'focus' | 'area'>;

export const isSetByPerson = (setBy: FocusSource): boolean => setBy === 'editor' || setBy === 'import';

/** Whether it has a person's marks that were made for another file. */
export const isBackInReview = ({ reviewed, focusSource }: ImageRecord): boolean =>
  !reviewed && isSetByPerson(focusSource);
