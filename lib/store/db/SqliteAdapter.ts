import type { SqlDriverAdapter, SqlQuery, SqlResultSet, Transaction } from '@prisma/driver-adapter-utils';
import { Mutex } from 'async-mutex';
import { outage } from './faults';
import { whenUnlocked, type SqliteConnection } from './SqliteConnection';
import { explainSqlite } from './sqliteErrors';
import { toResultSet, valuesOf } from './sqliteValues';
import { LOCK_WAIT_MS } from './types';

export const ADAPTER = { provider: 'sqlite', adapterName: 'cropup-sqlite' } as const;

/** Lets Prisma use SQLite. Reading has a connection of its own, so it never waits for a change or sees half of one. */
export class SqliteAdapter implements SqlDriverAdapter {
  readonly provider = ADAPTER.provider;
  readonly adapterName = ADAPTER.adapterName;
  private readonly writing = new Mutex();

  constructor(
    private readonly reader: SqliteConnection,
    private readonly writer: SqliteConnection,
  ) {}

  queryRaw(query: SqlQuery): Promise<SqlResultSet> {
    if (/^\s*SELECT\b/i.test(query.sql)) return whenUnlocked(() => rowsOf(this.reader, query));
    return this.writeAlone(() => rowsOf(this.writer, query));
  }

  executeRaw(query: SqlQuery): Promise<number> {
    return this.writeAlone(() => changesOf(this.writer, query));
  }

  executeScript(script: string): Promise<void> {
    return this.writeAlone(() => this.writer.exec(script));
  }

  /** It takes the write lock at once, or another process could make it fail halfway. */
  async startTransaction(): Promise<Transaction> {
    const { writer } = this;
    const deadline = performance.now() + LOCK_WAIT_MS;
    const release = await this.writing.acquire();
    await whenUnlocked(() => writer.exec('BEGIN IMMEDIATE'), deadline).catch((error: unknown) => {
      release();
      throw error;
    });

    let isOpen = true;
    // After some errors, such as a full disk, SQLite rolls back by itself. Later statements would then each be committed.
    const inside = async <T>(run: () => T): Promise<T> => {
      if (!isOpen || !writer.isInTransaction) throw outage('The transaction has been rolled back.');
      try {
        return run();
      } catch (error) {
        throw explainSqlite(error);
      }
    };
    const end = async () => {
      if (!isOpen) return;
      isOpen = false;
      try {
        writer.rollBack();
      } finally {
        release();
      }
    };
    return {
      ...ADAPTER,
      options: { usePhantomQuery: true },
      queryRaw: (query) => inside(() => rowsOf(writer, query)),
      executeRaw: (query) => inside(() => changesOf(writer, query)),
      commit: () => inside(() => writer.exec('COMMIT')).finally(end),
      rollback: end,
    };
  }

  async dispose(): Promise<void> {}

  private writeAlone<T>(write: () => T): Promise<T> {
    const deadline = performance.now() + LOCK_WAIT_MS;
    return this.writing.runExclusive(() => whenUnlocked(write, deadline));
  }
}

const rowsOf = (connection: SqliteConnection, query: SqlQuery) =>
  toResultSet(connection.query(query.sql, valuesOf(query)));

const changesOf = (connection: SqliteConnection, query: SqlQuery) =>
  connection.change(query.sql, valuesOf(query));
