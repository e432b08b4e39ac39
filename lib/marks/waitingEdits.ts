import { readMeta, writeMeta } from '../store/db/meta';
import type { Transaction } from '../store/db/types';
import { pathKeyOf } from '../crop/pathKey';
import type { Wanted } from './wantedState';
import { wantedFromEdits, type EditedPicture } from './editsFormat';

/** Meta keys that start with this hold the edits of a path at which no source has shown a file yet. */
const WAITING = 'edits:';

const keyOf = (path: string) => WAITING + pathKeyOf(path);
const parse = (json: string) => JSON.parse(json) as EditedPicture;

export async function keepWaiting(db: Transaction, entry: EditedPicture): Promise<void> {
  const earlier = await readMeta(db, keyOf(entry.path));
  // No import publishes a private picture.
  const isPrivate = earlier !== undefined && parse(earlier).private;
  await writeMeta(db, keyOf(entry.path), JSON.stringify(isPrivate ? { ...entry, private: true } : entry));
}

export async function takeWaitingEdits(db: Transaction, path: string): Promise<Wanted | undefined> {
  const json = await readMeta(db, keyOf(path));
  if (json === undefined) return undefined;
  await db.meta.delete({ where: { key: keyOf(path) } });
  return wantedFromEdits(parse(json));
}

export async function allWaitingEdits(db: Transaction): Promise<EditedPicture[]> {
  return (await db.meta.findMany({ where: { key: { startsWith: WAITING } } })).map(({ value }) =>
    parse(value),
  );
}
