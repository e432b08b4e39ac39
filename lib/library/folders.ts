import { folderRange } from '../store/db/listKeys';
import type { FolderPage } from '../support/apiTypes';
import { checkFolder, depthOf, inFolder } from '../support/picturePaths';
import { foldText } from '../crop/pathKey';
import type { Library } from './types';

/** Enough to get many small folders at once, and few enough to waste on a large one. */
const ROWS_A_LOOK = 25;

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
