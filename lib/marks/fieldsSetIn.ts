import type { Description } from '../crop';
import { differingFields, parseDescription } from '../library/description';
import type { OriginalRow, SaveRow } from '../store/db/types';

type DescribedSave = Pick<SaveRow, 'description'> & {
  original: Pick<OriginalRow, 'id' | 'description'>;
};

/** The fields of the description that a save changed, apart from those that only followed a new file. */
export function fieldsSetIn(save: DescribedSave, previous?: DescribedSave): (keyof Description)[] {
  const values = parseDescription(save.description ?? '{}');
  const changed = differingFields(values, parseDescription(previous?.description ?? '{}'));
  if (save.original.id === previous?.original.id) return changed;
  const own = differingFields(values, parseDescription(save.original.description ?? '{}'));
  return changed.filter((field) => own.includes(field));
}
