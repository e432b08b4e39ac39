import { pathKeyOf } from '../crop/pathKey';
import { readMeta, writeMeta } from '../store/db/meta';
import type { Transaction } from '../store/db/types';
import type { EditedPicture } from './editsFormat';

/** Meta keys that start with this hold the edits of a path at which no source has shown a file yet. */
const WAITING = 'edits:';

const keyOf = (path: string) => WAITING + pathKeyOf(path);
const parse = (json: string) => JSON.parse(json) as EditedPicture;

export async function keepWaiting(
  db: Transaction,
  entry: EditedPicture,
  { keepsEarlier = false } = {},
): Promise<void> {
  const earlier = parse((await readMeta(db, keyOf(entry.path))) ?? '{}');
  // No import publishes a picture that is private or in the trash.
  const hiding = { private: earlier.private || entry.private, trashed: earlier.trashed || entry.trashed };
  await writeMeta(
    db,
    keyOf(entry.path),
    JSON.stringify({ ...(keepsEarlier && earlier), ...entry, ...hiding }),
  );
}

export async function takeWaitingEdits(db: Transaction, path: string): Promise<EditedPicture | undefined> {
  const json = await readMeta(db, keyOf(path));
  if (json === undefined) return undefined;
  await db.meta.delete({ where: { key: keyOf(path) } });
  return parse(json);
}

export async function allWaitingEdits(db: Transaction): Promise<EditedPicture[]> {
  return (await db.meta.findMany({ where: { key: { startsWith: WAITING } } })).map(({ value }) =>
    parse(value),
  );
}

/** Those of a file that has been renamed, or copied. They go on waiting, since their own file may yet come. */
export async function waitingEditsOfBytes(
  db: Transaction,
  checksum: string,
): Promise<EditedPicture | undefined> {
  const where = { key: { startsWith: WAITING }, value: { contains: `"checksum":"${checksum}"` } };
  const row = await db.meta.findFirst({ where, orderBy: { key: 'asc' } });
  return row ? parse(row.value) : undefined;
}
