import type { SiteConfig } from '../settings/siteConfig';
import type { ImageFilter, Transaction } from '../store/db/types';
import { isId } from '../support/crypto';
import { CropUpError, quote } from '../support/errors';
import { pathKeyOf, pathProblem } from '../support/picturePaths';
import { WITH_ORIGINAL, toStoredImage } from './records';
import { FREE_OF_CHARGE } from '../sources/charge';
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

export async function getImage(
  library: Library,
  id: string,
  { inTrashToo = false } = {},
): Promise<StoredImage> {
  const read = () => findById(library.db.prisma, library.settings.site, id);
  let image = await read();
  // A picture that cannot be mended now can still be replaced or erased.
  if (image?.mayBeMisread) image = await library.mend(image).then(read, read);
  if (!image || (image.record.deletedAt && !inTrashToo)) throw notFound(id);
  return image;
}

/** Takes in any change to a picture's file. One whose file cannot be used can still be edited. */
export async function lookAtSource({ records }: Library, id: string): Promise<void> {
  await records.findInSources?.({ id }, FREE_OF_CHARGE).catch(() => {});
}

/** As `getImage`, for someone who is about to look at the picture, and so must get what its source has now. */
export async function getCurrentImage(library: Library, id: string, options = { inTrashToo: false }) {
  const image = await getImage(library, id, options);
  if (image.record.source === undefined || image.record.deletedAt) return image;
  await lookAtSource(library, id);
  return getImage(library, id, options);
}

/** Every picture, oldest first, read a batch at a time. */
export async function* eachImage(library: Library, where: ImageFilter = {}) {
  for (let after = 0; ;) {
    const rows = await library.db.prisma.image.findMany({
      where: { ...where, seq: { gt: after } },
      orderBy: { seq: 'asc' },
      take: 200,
      include: WITH_ORIGINAL,
    });
    if (rows.length === 0) return;
    for (const row of rows) {
      after = row.seq;
      yield toStoredImage(row, library.settings.site);
    }
  }
}
