import { isCropUpError } from '../../support/errors';
import { answerJobs } from '../../support/workers/answerJobs';
import { pendingMigrations } from './migrate';
import { SqliteConnection } from './SqliteConnection';
import { targetOn } from './sqliteTarget';

answerJobs<{ file: string }, boolean>(({ file }) =>
  pendingMigrations(targetOn(new SqliteConnection(file)), { setting: 'DATABASE_URL' }).then(
    () => false,
    (error: unknown) => isCropUpError(error, 'foreign_database') || Promise.reject(error),
  ),
);
