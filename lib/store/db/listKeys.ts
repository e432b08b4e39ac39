import { foldText, nameOf, searchForm } from '../../support/picturePaths';
import type { Database, ImageRow } from './types';

const NAME_KEY_LENGTH = 100;
const BATCH = 2000;

/** With its length in front, a number sorts by its value: IMG_9 comes before IMG_10. */
function byValue(digits: string): string {
  const number = digits.replace(/^0+(?=\d)/, '');
  return String(number.length).padStart(2, '0') + number;
}

/** The columns that the library is sorted and filtered by. */
export function listKeysOf({ path, alt }: Pick<ImageRow, 'path' | 'alt'>) {
  const name = nameOf(path);
  // The dot goes first, so that a.jpg comes before a-2.jpg.
  const sortable = searchForm(name).replace(/\d+/g, byValue).replaceAll('.', ' ');
  return {
    folderKey: foldText(path.slice(0, -name.length)),
    nameKey: [...sortable].slice(0, NAME_KEY_LENGTH).join(''),
    hasAlt: alt.trim() !== '',
  };
}

/** The `folderKey` of every picture in a folder or below it lies in this range. "0" follows "/". */
export const folderRange = (folder: string) => ({ gte: `${foldText(folder)}/`, lt: `${foldText(folder)}0` });

/**
 * Gives the rows of an older release their keys, which SQL cannot compute. `update` takes a JSON list of
 * `[seq, folderKey, nameKey, hasAlt]`.
 */
export async function fillListKeys({ prisma, write }: Database, update: string): Promise<void> {
  for (const trashed of [false, true]) {
    const where = { trashed, folderKey: null };
    // An order that the index of folders has, so that a library with nothing to do is not read through.
    const query = {
      where,
      select: { seq: true, path: true, alt: true },
      orderBy: { folderKey: 'asc' },
    } as const;
    while ((await prisma.image.count({ where })) > 0) {
      await write(async (db) => {
        const rows = (await db.image.findMany({ ...query, take: BATCH })).map((row) => {
          const { folderKey, nameKey, hasAlt } = listKeysOf(row);
          return [row.seq, folderKey, nameKey, hasAlt];
        });
        await db.$executeRawUnsafe(update, JSON.stringify(rows));
      });
    }
  }
}
