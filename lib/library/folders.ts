import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { folderRange } from '../store/db/listKeys';
import type { Transaction } from '../store/db/types';
import type { FolderPage } from '../support/apiTypes';
import { CropUpError, quote } from '../support/errors';
import { checkFolder, checkPath, foldText, inFolder, pathKeyOf } from '../support/picturePaths';
import { commitAll, lockedImage } from './commit';
import { editInside } from './edit';
import { findAtPath, getImage } from './find';
import { lookBeforeTaking, requireOwnFile, requireOwnPath } from './sources/readOnly';
import type { Library } from './types';
import { pathTaken } from './writeState';

/** Enough to get many small folders at once, and few enough to waste on a large one. */
const ROWS_A_LOOK = 25;
const PATHS_A_CHECK = 500;
/** Other changes wait for as long as one transaction takes. */
const MOVES_A_COMMIT = 20;

const depthOf = (folder: string) => (folder ? folder.split('/').length : 0);

/** The folders directly in one. It jumps from each to the next, so their pictures cost nothing. */
export async function listFolders(
  { db }: Library,
  { folder: given = '', cursor, limit }: { folder?: string; cursor?: string; limit: number },
): Promise<FolderPage> {
  const folder = checkFolder(given);
  const depth = depthOf(folder);
  const { gte: own, lt } = folder ? folderRange(folder) : { gte: '', lt: undefined };
  const found = new Map<string, FolderPage['items'][number]>();
  let last = cursor && inFolder(folder, checkFolder(cursor));
  while (found.size <= limit) {
    const rows = await db.prisma.image.findMany({
      where: { trashed: false, folderKey: { ...(last ? { gte: folderRange(last).lt } : { gt: own }), lt } },
      orderBy: { folderKey: 'asc' },
      select: { path: true },
      take: ROWS_A_LOOK,
    });
    for (const { path } of rows) {
      const parts = path.split('/').slice(0, depth + 1);
      last = parts.join('/');
      if (!found.has(foldText(last))) found.set(foldText(last), { name: parts[depth] ?? '', path: last });
    }
    if (rows.length < ROWS_A_LOOK) break;
  }
  const items = [...found.values()].slice(0, limit);
  return { items, nextCursor: found.size > limit ? (items.at(-1)?.name ?? null) : null };
}

/**
 * Renames or moves a folder, or joins it with another. Every old path keeps leading to its picture. What would stand
 * in the way is looked for first, and if it is interrupted all the same, the same call moves the rest.
 */
export async function moveFolder(library: Library, given: { from: string; to: string }, author: string) {
  const [from, to] = [checkFolder(given.from), checkFolder(given.to)];
  if (!from)
    throw new CropUpError('invalid_path', 'from: name a folder. The library as a whole cannot be moved.');
  if (foldText(to).startsWith(`${foldText(from)}/`))
    throw new CropUpError('invalid_path', `${quote(from)} cannot be moved into itself.`);

  const rows = await library.db.prisma.image.findMany({
    where: { trashed: false, folderKey: folderRange(from) },
    select: { id: true, path: true, source: true },
    orderBy: { folderKey: 'asc' },
  });
  if (rows.length === 0) throw new CropUpError('not_found', `There is no folder ${quote(from)}.`);
  const inSource = rows.find(({ source }) => source !== null);
  if (inSource) requireOwnFile((await getImage(library, inSource.id)).record, 'Move');

  const moves = rows.map(({ id, path }) => ({
    id,
    path,
    target: checkPath(inFolder(to, path.split('/').slice(depthOf(from)).join('/'))),
  }));
  // With only its letter case changed, every picture would stand in its own way.
  if (foldText(from) !== foldText(to))
    await requireFree(
      library,
      moves.map(({ target }) => target),
    );

  for (let at = 0; at < moves.length; at += MOVES_A_COMMIT) {
    const changes = moves
      .slice(at, at + MOVES_A_COMMIT)
      .map(({ id, path, target }) => async (db: Transaction) => {
        const image = await lockedImage(library, db, id, { inTrashToo: true });
        // Someone else has had other plans for it since.
        if (image.record.deletedAt || image.record.path !== path) return image;
        return editInside(library, db, id, () => ({ path: target }), { author });
      });
    await commitAll(library, changes);
    await yieldToRequests();
  }
  return { folder: to, moved: moves.length };
}

async function requireFree(library: Library, paths: string[]): Promise<void> {
  const { prisma } = library.db;
  for (let at = 0; at < paths.length; at += PATHS_A_CHECK) {
    const some = paths.slice(at, at + PATHS_A_CHECK);
    for (const path of some) await lookBeforeTaking(library, path);
    const keys = { in: some.map(pathKeyOf) };
    const taken = await prisma.image.findFirst({ where: { OR: [{ pathKey: keys }, { sourceKey: keys }] } });
    if (!taken) continue;
    const holder = await findAtPath(prisma, library.settings.site, taken.path);
    if (holder) throw pathTaken(holder);
    await requireOwnPath(library, prisma, taken.path);
  }
}
