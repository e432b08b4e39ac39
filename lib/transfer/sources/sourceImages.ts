import { commit, lockedImage } from '../../library/commit';
import { WITH_ORIGINAL } from '../../library/records';
import type { Library } from '../../library/types';
import type { ImageRow, OriginalRow } from '../../store/db/types';
import { pathKeyOf } from '../../support/picturePaths';

export type SourceImage = ImageRow & { original: OriginalRow };

export const SOURCE_AUTHOR = 'CropUp';

/** The picture of a source that has this path in any spelling, also in the trash. */
export const findSourceImage = ({ db }: Library, path: string): Promise<SourceImage | null> =>
  db.prisma.image.findUnique({ where: { sourceKey: pathKeyOf(path) }, include: WITH_ORIGINAL });

/** This is no save, so it does not get in the way of one that someone has begun. */
export async function setMissing(library: Library, { id, path }: ImageRow, missing: boolean): Promise<void> {
  await commit(library, async (db) => {
    await db.image.updateMany({ where: { id, path }, data: { missing } });
    return lockedImage(library, db, id, { inTrashToo: true });
  });
}
