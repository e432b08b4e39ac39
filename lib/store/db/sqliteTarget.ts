import { packagePath } from '../../support/packageRoot';
import type { MigrationTarget } from './migrate';
import { whenUnlocked, type SqliteConnection } from './SqliteConnection';

export const columnOf = async (connection: SqliteConnection, sql: string) =>
  (await whenUnlocked(() => connection.query(sql))).rows.map(([value]) => String(value));

export function targetOn(connection: SqliteConnection): MigrationTarget {
  const run = (sql: string) => whenUnlocked(() => connection.exec(sql));
  const column = (sql: string) => columnOf(connection, sql);
  return {
    run,
    column,
    tables: () =>
      column(`SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'`),
    timestampType: 'DATETIME',
    folder: packagePath('prisma', 'migrations'),
  };
}
