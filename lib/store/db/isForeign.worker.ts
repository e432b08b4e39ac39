import { isCropUpError } from '../../support/errors';
import { answerTasks } from '../../support/workers/answerTasks';
import { pendingMigrations } from './migrate';
import { SqliteConnection } from './SqliteConnection';
import { targetOn } from './sqliteTarget';

answerTasks<{ file: string }, boolean>(({ file }) =>
  pendingMigrations(targetOn(new SqliteConnection(file)), { setting: 'DATABASE_URL' }).then(
    () => false,
    (error: unknown) => isCropUpError(error, 'foreign_database') || Promise.reject(error),
  ),
);
