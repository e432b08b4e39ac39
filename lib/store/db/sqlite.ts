import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { packagePath } from '../../support/packageRoot';
import { PrismaClient } from './generated/sqlite/client';
import { migrate } from './migrate';
import { ensureSearchIndex, searchSqlite } from './sqliteSearch';
import type { Database } from './types';

export type SqliteClient = ReturnType<PrismaLibSql['createClient']>;

const BUSY_TIMEOUT_MS = 10_000;

export async function openSqlite(file: string): Promise<Database> {
  mkdirSync(path.dirname(file), { recursive: true });
  const config = { url: pathToFileURL(file).href, timeout: BUSY_TIMEOUT_MS };
  const adapter = new PrismaLibSql(config);
  const client = adapter.createClient(config);
  try {
    await prepare(client);
  } catch (error) {
    client.close();
    throw error;
  }
  adapter.createClient = () => onOneConnection(client);
  const prisma = new PrismaClient({ adapter, transactionOptions: { maxWait: 30_000, timeout: 30_000 } });
  return {
    provider: 'sqlite',
    prisma,
    search: (query) => searchSqlite(prisma, query),
    async snapshot(read) {
      await client.execute('BEGIN DEFERRED');
      await read(prisma).finally(() => client.execute('COMMIT'));
    },
    afterCopy: async () => {},
    async findDamage() {
      const findings = (await client.execute('PRAGMA quick_check')).rows.map((row) => String(row[0]));
      return findings
        .filter((finding) => finding !== 'ok')
        .map((finding) => `The database is damaged: ${finding}`);
    },
    async close() {
      // So that the database file alone is whole, should someone copy it.
      await client.execute('PRAGMA wal_checkpoint(PASSIVE)').catch(() => {});
      await prisma.$disconnect();
      client.close();
    },
  };
}

async function prepare(client: SqliteClient): Promise<void> {
  // Prisma changes a table by dropping a copy of it, which must not cascade. This cannot be set in a transaction.
  await client.execute('PRAGMA foreign_keys = OFF');
  const transaction = await client.transaction('write');
  try {
    const column = async (sql: string) => (await transaction.execute(sql)).rows.map((row) => String(row[0]));
    const target = {
      run: (sql: string) => transaction.executeMultiple(sql),
      column,
      timestampType: 'DATETIME',
    };
    await migrate(target, packagePath('prisma', 'migrations'));
    await ensureSearchIndex(target);
    await transaction.commit();
  } finally {
    transaction.close();
  }
  await client.executeMultiple(
    'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON',
  );
}

/**
 * The client would open a new connection for every transaction, losing the settings above, and begin it
 * without the write lock, so that another process could make it fail halfway. The adapter already runs one
 * transaction at a time, so one connection is enough.
 */
function onOneConnection(client: SqliteClient): SqliteClient {
  const rollback = () => client.execute('ROLLBACK');
  const transaction = {
    execute: client.execute.bind(client),
    rollback,
    commit: () =>
      client.execute('COMMIT').catch(async (error: unknown) => {
        await rollback().catch(() => {});
        throw error;
      }),
  };
  return Object.assign(client, {
    transaction: () => client.execute('BEGIN IMMEDIATE').then(() => transaction),
  });
}
