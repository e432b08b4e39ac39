import type { Description } from '../crop';
import type { Transaction } from '../store/db/types';
import { DESCRIPTION_FIELDS, differingFields, ownDescription, parseDescription } from './description';
import type { StoredImage } from './types';

/** The empty fields that a person has emptied. Only the history tells, if the present file has nothing there. */
async function clearedFields(db: Transaction, { record }: StoredImage) {
  const saves = await db.save.findMany({
    where: { imageId: record.id },
    orderBy: { version: 'desc' },
    select: { action: true, description: true, original: { select: { description: true } } },
  });
  const states = saves.map(({ action, description, original }) => ({
    action,
    values: parseDescription(description ?? '{}'),
    inFile: parseDescription(original.description ?? '{}'),
  }));
  return DESCRIPTION_FIELDS.filter((field) => {
    const lastFilled = states.findIndex(({ values }) => values[field].length > 0);
    const emptyStates = lastFilled < 0 ? states : states.slice(0, lastFilled);
    const wasEmptiedByEditor = states[lastFilled - 1]?.action === 'edit';
    return wasEmptiedByEditor || emptyStates.some(({ inFile }) => inFile[field].length > 0);
  });
}

/** A picture's description once its file says `next`. What a person has typed or cleared stays. */
export async function followFile(
  db: Transaction,
  image: StoredImage,
  next: Description,
): Promise<Description> {
  const { record, fileDescription } = image;
  const followed = { ...next, ...ownDescription(record, fileDescription) };
  const wouldFill = differingFields(record, followed).some((field) => record[field].length === 0);
  const cleared = wouldFill ? await clearedFields(db, image) : [];
  return { ...followed, ...Object.fromEntries(cleared.map((field) => [field, record[field]])) };
}
