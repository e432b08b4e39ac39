import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Settings } from '../settings/readSettings';
import { openDatabase, sqliteFile } from '../store/db/open';
import type { Database } from '../store/db/types';
import { CropUpError, isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { DATABASE_FILE, OWN_DATABASE_MARKER } from '../support/ownNames';
import { WorkerProcess } from '../support/workers/WorkerProcess';

const REASON = 'DATABASE_URL holds another application’s tables';

/** Opens the database that the settings name, unless that is the one of an application around CropUp. */
export async function openOwnDatabase({
  databaseUrl,
  databaseSetting,
  spareDatabaseUrl,
  dataDir,
}: Settings): Promise<Database> {
  const marker = path.join(dataDir, OWN_DATABASE_MARKER);
  const isKnownAsForeign = databaseSetting === 'DATABASE_URL' && existsSync(marker);
  const open = () => openDatabase(databaseUrl, { setting: databaseSetting });

  if (!spareDatabaseUrl) {
    if (!isKnownAsForeign) return open();
    throw new CropUpError(
      'foreign_database',
      `${REASON}, and this library is in its data folder. Set CROPUP_DATABASE_URL=file:${path.join(dataDir, DATABASE_FILE)}.`,
    );
  }

  if (!isKnownAsForeign) {
    try {
      if (!(await isForeignFile(databaseUrl))) return await open();
    } catch (error) {
      if (!isCropUpError(error, 'foreign_database')) throw error;
    }
    await writeFile(
      marker,
      `${REASON}, so this library is in cropup.db. CROPUP_DATABASE_URL overrules that.\n`,
    );
  }
  log.warn(
    `${REASON}, so CropUp uses its own SQLite, ${spareDatabaseUrl}. CROPUP_DATABASE_URL names another.`,
  );
  return openDatabase(spareDatabaseUrl);
}

/**
 * Asked in another process, because file locks belong to the whole process: by merely opening and closing the
 * application's file here, CropUp would release its locks and delete the log that holds its latest commits.
 */
async function isForeignFile(url: string): Promise<boolean> {
  if (!url.startsWith('file:') || !existsSync(sqliteFile(url))) return false;
  const worker = new WorkerProcess<{ file: string }, boolean>('isForeign', { idleMs: 0, timeoutMs: 30_000 });
  return worker.run({ file: sqliteFile(url) }).finally(() => worker.close());
}
