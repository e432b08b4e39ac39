import pg from 'pg';
import { log } from '../../support/log';
import { packagePath } from '../../support/packageRoot';
import { migrate, pendingMigrations, type MigrationTarget } from './migrate';
import type { OpenOptions } from './types';

// Any number will do, as long as every version of CropUp uses the same.
const MIGRATION_LOCK = 20_130_411;

/** Without those that an extension, such as PostGIS, brings along. */
const tablesWhere = (condition: string) => `
  SELECT relname FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname !~ '^(pg_|information_schema$)' AND (${condition})
    AND pg_class.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e' AND classid = 'pg_class'::regclass)
  ORDER BY relname`;

/** Brings the schema up to date. It leaves nothing in the session, so a transaction pool will do. */
export async function prepareSchema(client: pg.Client, schema: string, options: OpenOptions): Promise<void> {
  const run = (sql: string) => client.query(sql);
  const column = async (text: string) =>
    (await client.query<[string]>({ text, rowMode: 'array' })).rows.flat();
  const [name, literal] = [pg.escapeIdentifier(schema), pg.escapeLiteral(schema)];
  const searched = (await column('SELECT unnest(current_schemas(false))::text')).map(pg.escapeLiteral);
  const isInUse = `pg_get_userbyid(relowner) = current_user OR nspname IN (${[literal, ...searched].join()})`;
  const target: MigrationTarget = {
    run,
    column,
    tables: () => column(tablesWhere(`nspname = ${literal}`)),
    // A schema that the URL names is meant for CropUp, whatever the others hold. Other roles' tables off the search
    // path do not count: hosting providers put those even into a new database.
    tablesElsewhere: async () => (schema === 'public' ? column(tablesWhere(isInUse)) : []),
    timestampType: 'TIMESTAMPTZ',
    folder: packagePath('prisma', 'postgresql', 'migrations'),
  };
  async function underLock(work: () => Promise<void>): Promise<void> {
    await run(
      `BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); SET LOCAL search_path TO ${name}, public`,
    );
    await work();
    await run('COMMIT');
  }

  await underLock(async () => {
    // With nothing to do it writes nothing, so a server also starts on a read-only database.
    if ((await pendingMigrations(target, options)).length === 0) return;
    // "IF NOT EXISTS" would need the right to create schemas even where there is one.
    if (!(await column('SELECT nspname FROM pg_namespace')).includes(schema))
      await run(`CREATE SCHEMA ${name}`);
    await migrate(target, options);
  });

  // Searching works without this index, so a role that may not add the extension is no reason to stop.
  await underLock(async () => {
    if (
      (await column(`SELECT indexname FROM pg_indexes WHERE schemaname = ${literal}`)).includes('ImageSearch')
    )
      return;
    await run('CREATE EXTENSION IF NOT EXISTS pg_trgm');
    const [home] = await column(
      `SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pg_trgm'`,
    );
    await run(`CREATE INDEX "ImageSearch" ON "Image" USING gin ("searchText" ${home}.gin_trgm_ops)`);
  }).catch(async (error: unknown) => {
    log.warn(
      'Cannot index the library for searching, which is slow without. It needs the pg_trgm extension.',
      error,
    );
    await run('ROLLBACK');
  });
}
