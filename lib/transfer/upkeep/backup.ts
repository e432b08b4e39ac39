import { mkdir, readFile, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Library } from '../../library/types';
import { copyTables } from '../../store/db/copyTables';
import { readOrCreateMeta } from '../../store/db/meta';
import { openSqlite } from '../../store/db/sqlite';
import type { Transaction } from '../../store/db/types';
import { DiskStorage } from '../../store/files/DiskStorage';
import { ORIGINALS, originalKey } from '../../store/files/Storage';
import { newId } from '../../support/crypto';
import { CropUpError } from '../../support/errors';
import { BACKUP_MARKER, DATABASE_FILE, STORED_KEY, TEMP_NAME } from '../../support/ownNames';
import type { StartProgress } from '../batches';
import { copyOriginals, describeLoss, eachOriginal } from './originalFiles';
import { sourceNotes } from './sourceNotes';

export const WITHOUT_HURRY = { timeout: 24 * 60 * 60_000 };

export interface CopyReport {
  pictures: number;
  problems: string[];
  /** What is not part of it. */
  notes: string[];
}

/**
 * A backup is a data folder without its derived data, whatever database and storage it came from, so every
 * later version opens it through the usual migrations. Its database is put in place last: until then, the
 * folder is still the earlier backup.
 */
export async function backUp(
  library: Library,
  folder: string,
  startProgress: StartProgress,
): Promise<CopyReport> {
  await claim(folder, await readOrCreateMeta(library.db.prisma, 'library-id', newId()));
  const unfinished = path.join(folder, 'tmp', DATABASE_FILE);
  await clearUnfinished(path.dirname(unfinished));
  const copy = await openSqlite(unfinished);
  const stored = new DiskStorage(folder);
  const kept = new Set<string>();
  const report: CopyReport = { pictures: 0, problems: [], notes: [] };
  try {
    await library.db.snapshot((from) =>
      copy.prisma.$transaction((to) => copyTables(from, to), WITHOUT_HURRY),
    );
    for (const { original, state } of await copyOriginals(
      copy.prisma,
      library.storage,
      stored,
      startProgress,
    )) {
      const wasErasedMeanwhile = !(await library.db.prisma.original.findUnique({
        where: { id: original.id },
      }));
      if (wasErasedMeanwhile) await dropPictureOf(copy.prisma, original.id);
      else report.problems.push(await describeLoss(copy.prisma, original, state));
    }
    for await (const { id } of eachOriginal(copy.prisma)) kept.add(originalKey(id));
    report.pictures = await copy.prisma.image.count();
    report.notes = await sourceNotes(copy.prisma, 'are not in the backup, which has only their edits');
    await copy.prisma.$executeRawUnsafe('VACUUM INTO ?', `${unfinished}.whole`);
  } finally {
    await copy.close();
  }
  await rename(`${unfinished}.whole`, path.join(folder, DATABASE_FILE));
  // What has been erased since the last backup, which needed these files until now.
  for await (const { key } of stored.list(ORIGINALS))
    if (STORED_KEY.test(key) && !kept.has(key)) await stored.remove(key);
  await clearUnfinished(path.dirname(unfinished)).catch(() => {});
  return report;
}

async function clearUnfinished(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => []))
    if (name.startsWith(DATABASE_FILE) || TEMP_NAME.test(name)) await rm(path.join(folder, name));
  await rmdir(folder).catch(() => {});
}

async function claim(folder: string, libraryId: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const names = (await readdir(folder)).filter((name) => name !== 'lost+found');
  // A server that has been started on a backup has made it a library of its own.
  const isBackup =
    names.includes(BACKUP_MARKER) && !names.some((name) => ['levels', `${DATABASE_FILE}-wal`].includes(name));
  if (names.length > 0 && !isBackup) {
    throw new CropUpError(
      'invalid_path',
      `${folder} is neither empty nor an earlier backup. Name another folder.`,
    );
  }
  const marker = path.join(folder, BACKUP_MARKER);
  if (names.includes(DATABASE_FILE) && !(await readFile(marker, 'utf8')).includes(libraryId)) {
    throw new CropUpError(
      'invalid_path',
      `${folder} is the backup of another library. Check CROPUP_DATA_DIR and CROPUP_DATABASE_URL, or name another folder.`,
    );
  }
  await writeFile(
    marker,
    `A backup of the CropUp library ${libraryId}. "cropup restore <this folder>" brings it back.\n`,
  );
}

async function dropPictureOf(db: Transaction, originalId: string): Promise<void> {
  await db.image.deleteMany({ where: { saves: { some: { originalId } } } });
  await db.original.deleteMany({ where: { saves: { none: {} } } });
}
