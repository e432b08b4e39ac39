import { findById, notFound } from './find';
import { mendBeforeUse } from './mend';
import type { CachedImage, ImageName } from './RecordCache';
import type { Library, StoredImage } from './types';

// Both first mend a picture that earlier decoders may have misread.

/** From the database. */
export async function getImage(
  library: Library,
  id: string,
  { inTrashToo = false } = {},
): Promise<StoredImage> {
  const read = () => findById(library.db.prisma, library.settings.site, id);
  let image = await read();
  // A picture that cannot be mended now can still be replaced or erased.
  if (image?.mayBeMisread) image = await mendBeforeUse(library, image).then(read, read);
  if (!image || (image.record.deletedAt && !inTrashToo)) throw notFound(id);
  return image;
}

/** From memory where it can be. It asks no source, and finds nothing in the trash. */
export async function findMended(library: Library, name: ImageName): Promise<CachedImage | undefined> {
  const { records } = library;
  const entry = await records.find(name);
  if (!entry?.mayBeMisread) return entry;
  await mendBeforeUse(library, entry);
  records.forget([{ imageId: entry.record.id, pathKey: null }]);
  const mended = await records.find(name);
  // Also if it failed, or every request would read the file again.
  if (mended?.file.id === entry.file.id) mended.mayBeMisread = false;
  return mended;
}
