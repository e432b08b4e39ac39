import { cpSync, existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { querySqlite } from '../../support/databases';
import { queryPostgres, startPostgres } from '../../support/postgres';
import { runCropUp, scratchFolder, startServer } from '../../support/server';

export const fixture = (...parts) => path.resolve('e2e/fixtures', ...parts);

export const expectedOf = (version) =>
  JSON.parse(readFileSync(fixture('libraries', version, 'expected.json'), 'utf8'));

/** Longer than any lease, and shorter than the pause that the failed event's receiver asked for. */
const DOWNTIME_MS = 10 * 60_000;

/** The times that decide what is due, expired or dropped, by the names that they had in 0.2.0. */
const DEADLINES = {
  WebhookEvent: ['createdAt', 'dueAt', 'failedAt'],
  Source: ['heldUntil', 'dueAt', 'startedAt', 'finishedAt'],
  SkippedFile: ['seenAt'],
  RemoteSource: ['freshUntil'],
};

/** Makes a copy's database look as if its server had stopped a moment ago, in `folder`. It migrates nothing. */
function moveToPresent(file, madeAt, folder) {
  const shiftMs = Date.now() - DOWNTIME_MS - Date.parse(madeAt);
  const db = new DatabaseSync(file);
  for (const [table, columns] of Object.entries(DEADLINES)) {
    for (const column of columns) {
      // 1970 stands for "at once".
      db.prepare(
        `UPDATE "${table}" SET "${column}" = strftime('%Y-%m-%dT%H:%M:%f+00:00', "${column}", ?) WHERE "${column}" > '1971'`,
      ).run(`${Math.round(shiftMs / 1000)} seconds`);
    }
  }
  // A source that has moved is scanned afresh, which would hide a lost scan.
  db.prepare(`UPDATE "Source" SET location = ? || name`).run(path.join(folder, 'sources', path.sep));
  db.exec(`UPDATE "Meta" SET value = value + ${shiftMs} WHERE key = 'webhook-sender-seen'`);
  db.close();
}

let postgres;

/** For each file's own `afterAll`, since a worker loads this module only once. */
export async function disposePostgres() {
  await postgres?.dispose();
  postgres = undefined;
}

export async function emptyPostgres() {
  postgres ??= await startPostgres();
  return { DATABASE_URL: await postgres.newDatabase() };
}

/** A PostgreSQL as that version would have left it: its migrations, and the rows of its SQLite file. */
async function postgresWith(file) {
  const env = await emptyPostgres();
  const run = (sql) => queryPostgres(env.DATABASE_URL, sql);
  await run(
    'CREATE TABLE _prisma_migrations (id text, checksum text, migration_name text, finished_at timestamptz, rolled_back_at timestamptz, applied_steps_count int)',
  );
  const migrations = querySqlite(file, 'SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1');
  for (const { name } of migrations)
    await run(readFileSync(`prisma/postgresql/migrations/${name}/migration.sql`, 'utf8'));
  const tables = await run(`SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`);
  const inserts = tables.map(({ name }) => {
    const rows = pg.escapeLiteral(JSON.stringify(querySqlite(file, `SELECT * FROM "${name}"`)));
    return `INSERT INTO "${name}" SELECT * FROM json_populate_recordset(null::"${name}", ${rows})`;
  });
  // Without the checks of references, so that the order does not matter.
  await run(`SET session_replication_role = replica; ${inserts.join(';')}`);
  await run(`SELECT setval(pg_get_serial_sequence('"Image"', 'seq'), max(seq)) FROM "Image"`);
  return env;
}

/** A folder with the files of a version's sources, and the settings that mount them. */
export function withSources(version) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const sources = fixture('libraries', version, 'sources');
  if (!existsSync(sources)) return { folder, env: {} };
  cpSync(sources, path.join(folder, 'sources'), { recursive: true });
  const mounts = readdirSync(sources).map((name) => `${name}=${path.join(folder, 'sources', name)}`);
  return { folder, env: { CROPUP_SOURCES: mounts.join(), CROPUP_SOURCE_SCAN_SECONDS: '86400' } };
}

/** Gives the copy's database file. */
function copyData(version, from, to) {
  cpSync(from, to, { recursive: true });
  const file = path.join(to, 'cropup.db');
  const { madeAt } = expectedOf(version);
  if (madeAt) moveToPresent(file, madeAt, path.dirname(to));
  return file;
}

async function restore(version, from, folder, env = {}) {
  const backup = path.join(folder, 'backup');
  copyData(version, from, backup);
  expect(await runCropUp(['restore', backup], { folder, env })).toMatchObject({ code: 0 });
  return env;
}

const dataOf = (version) => fixture('libraries', version, 'data');

/** Each puts a version's data into `folder`, and gives the settings that open it. */
const WAYS = {
  'on SQLite': (version, folder) => void copyData(version, dataOf(version), path.join(folder, 'data')),
  'on PostgreSQL': (version, folder) =>
    postgresWith(copyData(version, dataOf(version), path.join(folder, 'data'))),
  'as a backup': (version, folder) => restore(version, dataOf(version), folder),
  'from its backup, on SQLite': (version, folder) => restore(version, fixture('backups', version), folder),
  'from its backup, on PostgreSQL': async (version, folder) =>
    restore(version, fixture('backups', version), folder, await emptyPostgres()),
};

/** Every `[version, way]` in which a released library can reach this version. */
export const UPGRADES = readdirSync(fixture('libraries')).flatMap((version) =>
  Object.keys(WAYS)
    .filter((way) => !way.startsWith('from its backup') || existsSync(fixture('backups', version)))
    .map((way) => [version, way]),
);

/** The `folder` and `env` of a released library. */
export async function releasedLibrary(version, way) {
  const { folder, env } = withSources(version);
  return { folder, env: { ...env, ...(await WAYS[way](version, folder)) } };
}

export async function serve({ folder, env }, moreEnv = {}) {
  const server = await startServer({ folder, env: { ...env, ...moreEnv } });
  onTestFinished(() => server.dispose());
  return server;
}
