import { nameOf, searchForm } from '../../support/picturePaths';
import { foldText } from '../../crop/pathKey';
import type { Database, ImageRow, Transaction } from './types';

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

type KeyedRow = Pick<ImageRow, 'seq' | 'path' | 'alt' | 'folderKey' | 'nameKey' | 'hasAlt'>;

function hasStaleKeys(row: KeyedRow): boolean {
  const { folderKey, nameKey, hasAlt } = listKeysOf(row);
  return row.folderKey !== folderKey || row.nameKey !== nameKey || row.hasAlt !== hasAlt;
}

/**
 * Rows that 0.1.0 wrote: those with no keys, or else those that one of its servers changed after the migration.
 * Every start asks this, and Prisma's models would take several times as long as plain SQL.
 */
async function rowsToKey(db: Transaction, schema: string): Promise<KeyedRow[]> {
  const rowsWhere = (condition: string) =>
    db.$queryRawUnsafe<KeyedRow[]>(
      `SELECT "seq", "path", "alt", "folderKey", "nameKey", "hasAlt" FROM ${schema}."Image" WHERE ${condition}`,
    );
  for (const trashed of [false, true]) {
    // In an order that the index of folders has, so that a library with nothing to do is not read through.
    const rows = await rowsWhere(
      `"trashed" = ${trashed} AND "folderKey" IS NULL ORDER BY "folderKey" LIMIT ${BATCH}`,
    );
    if (rows.length > 0) return rows;
  }
  return (await rowsWhere(`"id" IN (SELECT "imageId" FROM ${schema}."Change")`)).filter(hasStaleKeys);
}

/** Brings the keys up to date, which SQL cannot. `update` takes a JSON list of `[seq, folderKey, nameKey, hasAlt]`. */
export async function fillListKeys(
  { prisma, write }: Database,
  schema: string,
  update: string,
): Promise<void> {
  // With nothing to do it writes nothing, so a server also starts on a read-only database.
  let isDue = (await rowsToKey(prisma, schema)).length > 0;
  while (isDue) {
    isDue = await write(async (db) => {
      const rows = (await rowsToKey(db, schema)).map((row) => {
        const { folderKey, nameKey, hasAlt } = listKeysOf(row);
        return [Number(row.seq), folderKey, nameKey, hasAlt];
      });
      return (await db.$executeRawUnsafe(update, JSON.stringify(rows))) > 0;
    });
  }
}
