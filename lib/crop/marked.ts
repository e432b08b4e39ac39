import type { FocusSource, ImageRecord } from './record';

export const isSetByPerson = (source: FocusSource): boolean => source === 'editor' || source === 'import';

/** Whether it has a person's marks that were made for another file. */
export const isBackInReview = ({ reviewed, focusSource }: ImageRecord): boolean =>
  !reviewed && isSetByPerson(focusSource);
