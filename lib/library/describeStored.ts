import type { Description } from '../crop';
import { inspect } from '../render/decoders/inspect';
import { runLeased } from './runLeased';
import type { OriginalFile } from '../render/types';
import { commit, lockedImage } from './commit';
import { differingFields, filledDescription, serialiseDescription } from './description';
import { describeFile } from './fileDescription';
import { followFile } from './followFile';
import { NO_LIMITS } from './mend';
import type { Library, StoredImage } from './types';
import { writeState } from './writeState';

export const DESCRIBE_AUTHOR = 'cropup describe';

const readStored = (library: Library, file: OriginalFile): Promise<Description> =>
  runLeased(library, 'upload', async (lease) => {
    const bytes = await library.levels.readOriginal(file);
    await lease.claim(bytes.length);
    return describeFile(bytes, await inspect(bytes, NO_LIMITS, lease)).description;
  });

/** Reads the description in a file that was stored without it, and gives the names of the fields that it fills. */
export async function describeStored(
  library: Library,
  image: StoredImage,
  { dryRun = false } = {},
): Promise<string[]> {
  const { record, file } = image;
  const inFile = await readStored(library, file);
  if (dryRun) return differingFields(record, await followFile(library.db.prisma, image, inFile));

  const noteAsRead = { where: { id: file.id }, data: { description: serialiseDescription(inFile) } };
  if (Object.keys(filledDescription(inFile)).length === 0) {
    await library.db.write((db) => db.original.updateMany(noteAsRead));
    return [];
  }

  let filled: string[] = [];
  await commit(library, async (db) => {
    const before = await lockedImage(library, db, record.id, { inTrashToo: true });
    const isOvertaken = before.file.id !== file.id || before.fileDescription || before.record.deletedAt;
    if (isOvertaken) return before;
    const state = { ...before.record, ...(await followFile(db, before, inFile)) };
    await db.original.updateMany(noteAsRead);
    filled = differingFields(before.record, state);
    if (filled.length === 0) return before;
    return writeState(library, db, {
      before,
      state,
      file: before.file,
      action: 'import',
      author: DESCRIBE_AUTHOR,
    });
  });
  return filled;
}
