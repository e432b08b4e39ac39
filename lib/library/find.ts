import type { SiteConfig } from '../settings/siteConfig';
import { inPages } from '../store/db/inPages';
import type { ImageFilter, ImageRow, OriginalRow, Transaction } from '../store/db/types';
import { isId } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';
import { pathProblem } from '../support/picturePaths';
import { pathKeyOf } from '../crop/pathKey';
import { WITH_ORIGINAL, toStoredImage } from './records';
import type { Library, StoredImage } from './types';

export const notFound = (name: string) => new CropUpError('not_found', `There is no picture ${quote(name)}.`);

/** Finds pictures in the trash too. */
export async function findById(
  db: Transaction,
  site: SiteConfig,
  id: string,
): Promise<StoredImage | undefined> {
  const row = isId(id) && (await db.image.findUnique({ where: { id }, include: WITH_ORIGINAL }));
  return row ? toStoredImage(row, site) : undefined;
}

/** The picture that has this path now. */
export async function findAtPath(
  db: Transaction,
  site: SiteConfig,
  path: string,
): Promise<StoredImage | undefined> {
  if (pathProblem(path)) return undefined;
  const row = await db.image.findUnique({ where: { pathKey: pathKeyOf(path) }, include: WITH_ORIGINAL });
  return row ? toStoredImage(row, site) : undefined;
}

/** The picture that has this path, or else the one that last had it. */
export async function findByPath(
  db: Transaction,
  site: SiteConfig,
  path: string,
): Promise<StoredImage | undefined> {
  const current = await findAtPath(db, site, path);
  if (current || pathProblem(path)) return current;
  const former = await db.formerPath.findUnique({ where: { pathKey: pathKeyOf(path) } });
  return former ? findById(db, site, former.imageId) : undefined;
}

/** Every picture, oldest first, read a batch at a time. */
export async function* eachImage(library: Library, where: ImageFilter = {}) {
  const pageAfter = (last?: { seq: number }) =>
    library.db.prisma.image.findMany({
      where: { ...where, seq: { gt: last?.seq } },
      orderBy: { seq: 'asc' },
      take: 200,
      include: WITH_ORIGINAL,
    });
  for await (const rows of inPages<ImageRow & { original: OriginalRow }>(pageAfter))
    for (const row of rows) yield toStoredImage(row, library.settings.site);
}
