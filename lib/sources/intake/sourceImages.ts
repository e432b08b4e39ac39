import { commit, lockedImage } from '../../library/commit';
import { WITH_ORIGINAL } from '../../library/records';
import { suggestIfLacking } from '../../library/suggestionJobs';
import type { Library } from '../../library/types';
import { announce } from '../../library/webhooks/events';
import type { ImageRow, OriginalRow } from '../../store/db/types';
import { pathKeyOf } from '../../crop/pathKey';

export type SourceImage = ImageRow & { original: OriginalRow };

export const SOURCE_AUTHOR = 'CropUp';

/** The picture of a source that has this path in any spelling, also in the trash. */
export const findSourceImage = ({ db }: Library, path: string): Promise<SourceImage | null> =>
  db.prisma.image.findUnique({ where: { sourceKey: pathKeyOf(path) }, include: WITH_ORIGINAL });

/** This is no save, so it does not get in the way of one that someone has begun. */
export async function setMissing(library: Library, { id, path }: ImageRow, missing: boolean): Promise<void> {
  await commit(library, async (db) => {
    const { count } = await db.image.updateMany({
      where: { id, path, missing: !missing },
      data: { missing },
    });
    const image = await lockedImage(library, db, id, { inTrashToo: true });
    if (count > 0 && !image.record.deletedAt) announce(db, missing ? 'image.deleted' : 'image.created');
    if (count > 0 && !missing) await suggestIfLacking(library, db, image);
    return image;
  });
}
