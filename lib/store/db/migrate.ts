import { randomUUID } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { sha256 } from '../../support/crypto';
import { CropUpError } from '../../support/errors';

export interface MigrationTarget {
  /** Runs statements that take no parameters. */
  run(sql: string): Promise<unknown>;
  /** The first column of a query's rows. */
  column(sql: string): Promise<string[]>;
  timestampType: string;
}

/**
 * Applies the migrations in `folder` that are missing, and records them as Prisma Migrate does, so that
 * servers need neither its command line nor its engine. The caller holds a lock and a transaction.
 */
export async function migrate(target: MigrationTarget, folder: string): Promise<void> {
  const time = target.timestampType;
  await target.run(`CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
    "id" VARCHAR(36) PRIMARY KEY NOT NULL, "checksum" VARCHAR(64) NOT NULL, "finished_at" ${time},
    "migration_name" VARCHAR(255) NOT NULL, "logs" TEXT, "rolled_back_at" ${time},
    "started_at" ${time} NOT NULL DEFAULT CURRENT_TIMESTAMP, "applied_steps_count" INTEGER NOT NULL DEFAULT 0)`);

  const known = readdirSync(folder)
    .filter((name) => /^\d+_\w+$/.test(name))
    .sort();
  const applied = await target.column(
    'SELECT "migration_name" FROM "_prisma_migrations" WHERE "rolled_back_at" IS NULL',
  );
  const newer = applied.find((name) => !known.includes(name));
  if (newer) {
    throw new CropUpError(
      'invalid_setting',
      `The database was written by a newer version of CropUp (migration ${newer}), and has been left untouched. Upgrade CropUp, or restore a backup.`,
    );
  }

  for (const name of known.filter((each) => !applied.includes(each))) {
    const sql = readFileSync(path.join(folder, name, 'migration.sql'), 'utf8');
    await target.run(sql);
    await target.run(`INSERT INTO "_prisma_migrations"
      ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
      VALUES ('${randomUUID()}', '${sha256(sql)}', '${name}', CURRENT_TIMESTAMP, 1)`);
  }
}
