import { looseKeyOf, pathKeyOf } from '../../crop/pathKey';
import { inPages } from './inPages';
import { listKeysOf } from './listKeys';
import { readMeta } from './meta';
import type { Database, Transaction } from './types';

/** A migration leaves this Meta key, since SQL cannot compute the keys. */
const IS_DUE = 'path-keys-are-loose';
const WAITING_EDITS = 'edits:';

/** Up to 0.2.0, `Maße` and `Masse` had one key. Such a picture gets its own, and the old one still leads to it. */
export async function renewPathKeys({ prisma, write }: Database): Promise<void> {
  if ((await readMeta(prisma, IS_DUE)) === undefined) return;
  await write(
    async (db) => {
      if ((await db.meta.deleteMany({ where: { key: IS_DUE } })).count === 0) return;
      await renewPictures(db);
      for (const { key, value } of await db.meta.findMany({
        where: { key: { startsWith: WAITING_EDITS } },
      })) {
        const renewed = WAITING_EDITS + pathKeyOf((JSON.parse(value) as { path: string }).path);
        if ((await readMeta(db, renewed)) === undefined)
          await db.meta.update({ where: { key }, data: { key: renewed } });
      }
    },
    { timeout: 60 * 60_000 },
  );
}

async function renewPictures(db: Transaction): Promise<void> {
  const select = { seq: true, id: true, path: true, alt: true, pathKey: true, sourceKey: true };
  const pageAfter = (last?: { seq: number }) =>
    db.image.findMany({ where: { seq: { gt: last?.seq } }, orderBy: { seq: 'asc' }, select, take: 5000 });
  for await (const rows of inPages<Awaited<ReturnType<typeof pageAfter>>[number]>(pageAfter)) {
    for (const row of rows) {
      const key = pathKeyOf(row.path);
      const loose = looseKeyOf(row.path);
      // A capital ẞ has had the new key all along.
      if (
        key === loose ||
        (await db.image.findFirst({ where: { OR: [{ pathKey: key }, { sourceKey: key }] } }))
      )
        continue;
      const data = { pathKey: row.pathKey && key, sourceKey: row.sourceKey && key, ...listKeysOf(row) };
      await db.image.update({ where: { seq: row.seq }, data });
      if (row.pathKey)
        await db.formerPath.upsert({
          where: { pathKey: loose },
          create: { pathKey: loose, imageId: row.id },
          update: {},
        });
    }
  }
}
