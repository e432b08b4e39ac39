import { randomUUID } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { sha256 } from '../../support/crypto';
import { CropUpError, quote } from '../../support/errors';
import type { OpenOptions } from './types';

export interface MigrationTarget {
  /** Runs statements that take no parameters. */
  run(sql: string): Promise<unknown>;
  /** The first column of a query's rows. */
  column(sql: string): Promise<string[]>;
  /** The tables where CropUp's would go. */
  tables(): Promise<string[]>;
  /** Tables elsewhere in the database that show it to be another application's. */
  tablesElsewhere?(): Promise<string[]>;
  timestampType: string;
  /** Holds the migrations for this kind of database. */
  folder: string;
}

const LEDGER = '_prisma_migrations';

const sqlOf = ({ folder }: MigrationTarget, name = '') =>
  readFileSync(path.join(folder, name, 'migration.sql'), 'utf8');

/** It only reads. It refuses a database that is another application's, or a newer CropUp's. */
export async function pendingMigrations(
  target: MigrationTarget,
  { setting }: OpenOptions,
): Promise<string[]> {
  const known = readdirSync(target.folder)
    .filter((name) => /^\d+_\w+$/.test(name))
    .sort();
  const ownTables = [LEDGER, ...(sqlOf(target, known[0]).match(/(?<=CREATE TABLE ")\w+/g) ?? [])];
  const tables = await target.tables();
  const applied = ownTables.every((name) => tables.includes(name))
    ? await target.column(`SELECT "migration_name" FROM "${LEDGER}" WHERE "rolled_back_at" IS NULL`)
    : [];

  if (!applied.some((name) => known.includes(name))) {
    const isShared = setting === 'DATABASE_URL';
    const foreign = isShared
      ? [...tables, ...((await target.tablesElsewhere?.()) ?? [])]
      : tables.filter((name) => ownTables.includes(name));
    if (foreign.length > 0) throw foreignDatabase(foreign, setting);
    return known;
  }
  const newer = applied.find((name) => !known.includes(name));
  if (newer) {
    throw new CropUpError(
      'invalid_setting',
      `The database was written by a newer version of CropUp (migration ${newer}), and has been left untouched. Upgrade CropUp, or restore a backup.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
}

const foreignDatabase = (tables: string[], setting = 'CROPUP_DATA_DIR') =>
  new CropUpError(
    'foreign_database',
    `${setting}: the database holds another application’s tables (${tables.slice(0, 3).map(quote).join(', ')}${tables.length > 3 ? ' and more' : ''}), so nothing was written to it. ` +
      'Set CROPUP_DATABASE_URL to one for CropUp, such as file:data/cropup.db, or to this PostgreSQL with ?schema=cropup.',
  );

/**
 * Applies the migrations that are missing, and records them as Prisma Migrate does, so that servers need
 * neither its command line nor its engine. The caller holds a lock and a transaction.
 */
export async function migrate(target: MigrationTarget, options: OpenOptions): Promise<void> {
  const pending = await pendingMigrations(target, options);
  const time = target.timestampType;
  await target.run(`CREATE TABLE IF NOT EXISTS "${LEDGER}" (
    "id" VARCHAR(36) PRIMARY KEY NOT NULL, "checksum" VARCHAR(64) NOT NULL, "finished_at" ${time},
    "migration_name" VARCHAR(255) NOT NULL, "logs" TEXT, "rolled_back_at" ${time},
    "started_at" ${time} NOT NULL DEFAULT CURRENT_TIMESTAMP, "applied_steps_count" INTEGER NOT NULL DEFAULT 0)`);

  for (const name of pending) {
    const sql = sqlOf(target, name);
    await target.run(sql);
    await target.run(`INSERT INTO "${LEDGER}" ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
      VALUES ('${randomUUID()}', '${sha256(sql)}', '${name}', CURRENT_TIMESTAMP, 1)`);
  }
}
