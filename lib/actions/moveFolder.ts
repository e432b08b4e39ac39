import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { ImageRecord } from '../crop';
import { folderRange } from '../store/db/listKeys';
import type { ImageFilter, Transaction } from '../store/db/types';
import type { MovedFolder } from '../support/apiTypes';
import { CropUpError, quote } from '../support/errors';
import { checkFolder, checkPath, depthOf, inFolder } from '../support/picturePaths';
import { foldText, pathKeyOf } from '../crop/pathKey';
import { commitAll } from '../library/commit';
import { editInside } from '../library/edit';
import { findAtPath } from '../library/find';
import { getImage } from '../library/getImage';
import { requireOwnFile, requireOwnPath } from '../library/ownership';
import { checkBeforeTaking } from '../sources/findCurrent';
import type { MountedLibrary } from '../sources/types';
import { pathTaken } from '../library/writeState';

const PATHS_A_CHECK = 400;
/** Other changes wait for as long as one transaction takes. */
const MOVES_A_COMMIT = 10;

const invalid = (message: string) => new CropUpError('invalid_path', message);

/**
 * Renames or moves a folder, or merges it into another. Every old path keeps leading to its picture. Conflicts are
 * checked before anything moves. If it is interrupted or reaches its `limit`, the same call moves the rest.
 */
export async function moveFolder(
  library: MountedLibrary,
  given: { from: string; to: string; limit?: number },
  author: string,
): Promise<MovedFolder> {
  const [from, to] = [checkFolder(given.from), checkFolder(given.to)];
  const all = await planMoves(library, from, to);
  const moves = all.slice(0, given.limit);
  for (let at = 0; at < moves.length; at += MOVES_A_COMMIT) {
    const changes = moves.slice(at, at + MOVES_A_COMMIT).map(({ id, path, target }) => (db: Transaction) => {
      // A picture that was trashed or moved since the plan was made stays where it is.
      const patchFor = (now: ImageRecord) => (now.deletedAt || now.path !== path ? {} : { path: target });
      return editInside(library, db, id, patchFor, { author, inTrashToo: true });
    });
    await commitAll(library, changes);
    await yieldToRequests();
  }
  return { folder: to, moved: moves.length, left: all.length - moves.length };
}

async function planMoves(library: MountedLibrary, from: string, to: string) {
  if (!from) throw invalid('from: name a folder. The library as a whole cannot be moved.');
  const rows = await library.db.prisma.image.findMany({
    where: { trashed: false, folderKey: folderRange(from) },
    select: { id: true, path: true, source: true },
    orderBy: { folderKey: 'asc' },
  });
  if (rows.length === 0) throw new CropUpError('not_found', `There is no folder ${quote(from)}.`);
  const inSource = rows.find(({ source }) => source !== null);
  if (inSource) requireOwnFile((await getImage(library, inSource.id)).record, 'Move');

  const targetOf = (path: string) => checkPath(inFolder(to, path.split('/').slice(depthOf(from)).join('/')));
  const moves = rows
    .map(({ id, path }) => ({ id, path, target: targetOf(path) }))
    .filter(({ path, target }) => path !== target);
  // If only the letter case changes, the check below would find every picture in conflict with itself.
  if (foldText(from) === foldText(to)) return moves;

  const targets = moves.map(({ target }) => target);
  // A second call could not tell such a picture from those that are still to move.
  const inside = targets.find((target) => foldText(target).startsWith(`${foldText(from)}/`));
  if (inside) throw invalid(`${quote(from)} cannot be moved into itself, as ${quote(inside)} would be.`);
  await requireFree(library, targets);
  return moves;
}

async function requireFree(library: MountedLibrary, paths: string[]): Promise<void> {
  const { prisma } = library.db;
  for (let at = 0; at < paths.length; at += PATHS_A_CHECK) {
    const some = paths.slice(at, at + PATHS_A_CHECK);
    for (const path of some) await checkBeforeTaking(library, path);
    await yieldToRequests();
    const keys = { in: some.map(pathKeyOf) };
    // Asked for only the first, PostgreSQL expects to meet one soon, and reads the table instead of an index.
    const holders = (where: ImageFilter) => prisma.image.findMany({ where, select: { path: true } });
    const [taken] = [...(await holders({ pathKey: keys })), ...(await holders({ sourceKey: keys }))];
    if (!taken) continue;
    const holder = await findAtPath(prisma, library.settings.site, taken.path);
    if (holder) throw pathTaken(holder);
    await requireOwnPath(library, prisma, taken.path);
  }
}
