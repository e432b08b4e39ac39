import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdtemp, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Library } from '../../library/types';
import { copyTables } from '../../store/db/copyTables';
import { openSqlite } from '../../store/db/sqlite';
import type { Database, Transaction } from '../../store/db/types';
import { DiskStorage } from '../../store/files/DiskStorage';
import { DATABASE_FILE } from '../../support/ownNames';
import { CropUpError } from '../../support/errors';
import type { StartProgress } from '../batches';
import { WITHOUT_HURRY, type CopyReport } from './backup';
import { copyOriginals, describeLoss } from './originalFiles';
import { sourceNotes } from './sourceNotes';

/** Fills an empty library from a backup. Records go in last and all at once, so an interrupted run can be repeated. */
export async function restore(
  library: Library,
  folder: string,
  startProgress: StartProgress,
): Promise<CopyReport> {
  if (!existsSync(path.join(folder, DATABASE_FILE))) {
    throw new CropUpError('invalid_path', `${folder} is not a finished backup: it has no ${DATABASE_FILE}.`);
  }
  await requireEmpty(library.db.prisma);

  return withCopyOfDatabase(folder, library.settings.dataDir, async ({ prisma: saved }) => {
    const losses = await copyOriginals(saved, new DiskStorage(folder), library.storage, startProgress);
    await library.db.write(async (db) => {
      await requireEmpty(db);
      await copyTables(saved, db);
      await library.db.afterCopy(db);
    }, WITHOUT_HURRY);
    const problems = await Promise.all(
      losses.map(({ original, state }) => describeLoss(saved, original, state)),
    );
    const notes = await sourceNotes(saved, 'were not in the backup. Mount the source as before');
    return { pictures: await saved.image.count(), problems, notes };
  });
}

async function requireEmpty(db: Transaction): Promise<void> {
  if ((await db.image.count()) + (await db.user.count()) + (await db.apiToken.count()) === 0) return;
  throw new CropUpError(
    'invalid_setting',
    'This library already has pictures or accounts, and restoring would replace them. Set CROPUP_DATA_DIR or CROPUP_DATABASE_URL to an empty one.',
  );
}

/** Opening a database migrates it, and a backup must stay as it is. */
async function withCopyOfDatabase<T>(
  folder: string,
  dataDir: string,
  use: (db: Database) => Promise<T>,
): Promise<T> {
  const scratch = await mkdtemp(path.join(dataDir, 'restoring-'));
  try {
    for (const name of [DATABASE_FILE, `${DATABASE_FILE}-wal`].filter((each) =>
      existsSync(path.join(folder, each)),
    )) {
      await copyFile(path.join(folder, name), path.join(scratch, name));
      await chmod(path.join(scratch, name), 0o600);
    }
    const db = await openSqlite(path.join(scratch, DATABASE_FILE));
    return await use(db).finally(() => db.close());
  } finally {
    await rm(scratch, { recursive: true, force: true }).catch(() => {});
  }
}
