import { Mutex, withTimeout } from 'async-mutex';
import { databaseUnavailable } from '../../support/errors';
import { rethrowTimeout } from './faults';
import type { Database, PrismaClient, Transaction } from './types';

const QUEUE_WAIT_MS = 20_000;

/** A process's writers queue here, so that only one waits at the database and the other connections stay free to read. */
export function serialWrites(
  prisma: PrismaClient,
  takeLock?: (db: Transaction) => Promise<void>,
): Database['write'] {
  const writing = withTimeout(
    new Mutex(),
    QUEUE_WAIT_MS,
    databaseUnavailable('Earlier changes are still waiting.'),
  );
  return (change, options) =>
    writing.runExclusive(() =>
      prisma
        .$transaction(async (db) => {
          await takeLock?.(db);
          return change(db);
        }, options)
        .catch(rethrowTimeout),
    );
}
