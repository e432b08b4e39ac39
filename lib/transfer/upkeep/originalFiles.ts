import { inPages } from '../../store/db/inPages';
import type { OriginalRow, Transaction } from '../../store/db/types';
import { readVerified, type OriginalFault } from '../../store/files/originals';
import { originalKey, type Storage } from '../../store/files/Storage';
import { forEachAtOnce, type StartProgress } from '../batches';

/** Only these are in the storage. */
export const OWN = { inSource: false };

export async function* eachOriginal(db: Transaction): AsyncGenerator<OriginalRow> {
  const pageAfter = (last?: OriginalRow) =>
    db.original.findMany({ where: { id: { gt: last?.id }, ...OWN }, orderBy: { id: 'asc' }, take: 200 });
  for await (const rows of inPages(pageAfter)) yield* rows;
}

export async function describeLoss(
  db: Transaction,
  { id }: OriginalRow,
  state: OriginalFault,
): Promise<string> {
  const image = (await db.save.findFirst({ where: { originalId: id }, include: { image: true } }))?.image;
  const which = image?.originalId === id ? 'the original' : 'a replaced original';
  return `${image?.path}: ${which} (${originalKey(id)}) is ${state}.`;
}

export interface Loss {
  original: OriginalRow;
  state: OriginalFault;
}

/** Copies the originals that `db` lists, except those that `to` has intact, and gives the ones that `from` has lost. */
export async function copyOriginals(
  db: Transaction,
  from: Storage,
  to: Storage,
  startProgress: StartProgress,
): Promise<Loss[]> {
  const progress = startProgress(await db.original.count({ where: OWN }));
  const losses: Loss[] = [];
  await forEachAtOnce(eachOriginal(db), 4, async (original) => {
    if (typeof (await readVerified(to, original)) === 'string') {
      const bytes = await readVerified(from, original);
      if (typeof bytes === 'string') losses.push({ original, state: bytes });
      else await to.write(originalKey(original.id), bytes, { durable: true });
    }
    progress.step();
  });
  progress.finish();
  return losses;
}
