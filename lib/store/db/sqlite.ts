import { existsSync } from 'node:fs';
import path from 'node:path';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import { giveToFolderOwner, makeFolder } from '../disk/owners';
import { PrismaClient } from './generated/sqlite/client';
import { fillListKeys } from './listKeys';
import { migrate, pendingMigrations } from './migrate';
import { ADAPTER, SqliteAdapter } from './SqliteAdapter';
import { SqliteConnection, releaseClosedFiles } from './SqliteConnection';
import { countSqlite, searchSqlite } from './sqliteSearch';
import { ensureSearchIndex, hasSearchIndex } from './sqliteSearchIndex';
import { columnOf, targetOn } from './sqliteTarget';
import type { Database, OpenOptions } from './types';
import { serialWrites } from './serialWrites';

export async function openSqlite(file: string, options: OpenOptions = {}): Promise<Database> {
  const writer = await openPrepared(file, options);
  const reader = new SqliteConnection(file);
  const adapter = new SqliteAdapter(reader, writer);
  const prisma = new PrismaClient({
    adapter: { ...ADAPTER, connect: async () => adapter },
    transactionOptions: { maxWait: 30_000, timeout: 30_000 },
  });

  // A reader in another process can keep this from finishing. Later commits then overwrite the log.
  const emptyLog = () => adapter.executeScript('PRAGMA wal_checkpoint(TRUNCATE)').catch(() => {});

  const database: Database = {
    provider: 'sqlite',
    prisma,
    write: serialWrites(prisma),
    search: (query) => searchSqlite(prisma, query),
    count: (scope) => countSqlite(prisma, scope),
    async snapshot(read) {
      reader.exec('BEGIN DEFERRED');
      await read(prisma).finally(() => reader.rollBack());
    },
    afterCopy: async () => {},
    afterErase: emptyLog,
    async findDamage() {
      const findings = await columnOf(reader, 'PRAGMA quick_check');
      return findings
        .filter((finding) => finding !== 'ok')
        .map((finding) => `The database is damaged: ${finding}`);
    },
    async close() {
      await prisma.$disconnect();
      reader.close();
      // So that the database file alone is whole, should someone copy it.
      await emptyLog();
      writer.close();
      await releaseClosedFiles();
    },
  };
  await fillListKeys(
    database,
    'main',
    `UPDATE "Image" SET "folderKey" = value->>1, "nameKey" = value->>2, "hasAlt" = value->>3
     FROM json_each(?) WHERE "seq" = value->>0`,
  );
  return database;
}

async function openPrepared(file: string, options: OpenOptions): Promise<SqliteConnection> {
  let connection: SqliteConnection | undefined;
  try {
    const isNew = !existsSync(file);
    await makeFolder(path.dirname(file));
    connection = new SqliteConnection(file);
    // SQLite gives its two other files the owner of this one.
    if (isNew) await giveToFolderOwner(file);
    await prepare(connection, options);
    return connection;
  } catch (cause) {
    connection?.close();
    await releaseClosedFiles();
    if (isCropUpError(cause)) throw cause;
    throw new CropUpError(
      'invalid_setting',
      `${options.setting ?? 'CROPUP_DATA_DIR'}: cannot use the database ${file}: ${messageOf(cause)}.`,
    );
  }
}

async function prepare(connection: SqliteConnection, options: OpenOptions): Promise<void> {
  const target = targetOn(connection);
  const { run } = target;

  // Before any setting, since one of them is kept in the file, which may be another application's.
  await run('BEGIN');
  const isCurrent = (await pendingMigrations(target, options)).length === 0 && (await hasSearchIndex(target));
  await run('ROLLBACK');
  await run('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON');
  if (isCurrent) return;

  // Prisma changes a table by copying it and dropping the old one, which must not cascade. This cannot be set in a transaction.
  await run('PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE');
  await migrate(target, options);
  await ensureSearchIndex(target);
  await run('COMMIT; PRAGMA foreign_keys = ON');
}
