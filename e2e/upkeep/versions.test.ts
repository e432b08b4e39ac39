import { cpSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { openSqlite } from '../../lib/store/db/sqlite';
import { signIn } from '../support/accounts';
import { apiClient } from '../support/client';
import { querySqlite } from '../support/databases';
import { edgeDistance, shownWindow, solidPicture } from '../support/pictures';
import { queryPostgres, startPostgres } from '../support/postgres';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { readLibrary } from '../support/wholeLibrary';

// One data folder for each released format, with what its own version said of it. They are never edited.
const FIXTURES = path.resolve('e2e/fixtures/libraries');

const dataOf = (version) => path.join(FIXTURES, version, 'data');

/** A PostgreSQL as that version would have left it: its migrations, and the rows of its SQLite file. */
async function postgresWith(file) {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.dispose());
  const run = (sql, values) => queryPostgres(postgres.url, sql, values);
  await run(
    'CREATE TABLE _prisma_migrations (id text, checksum text, migration_name text, finished_at timestamptz, rolled_back_at timestamptz, applied_steps_count int)',
  );
  for (const { name } of querySqlite(
    file,
    'SELECT migration_name AS name FROM _prisma_migrations ORDER BY 1',
  )) {
    await run(readFileSync(`prisma/postgresql/migrations/${name}/migration.sql`, 'utf8'));
  }
  for (const { name } of await run(`SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`)) {
    const rows = JSON.stringify(querySqlite(file, `SELECT * FROM "${name}"`));
    // Without the checks of references, so that the order does not matter.
    await run(
      `SET session_replication_role = replica; INSERT INTO "${name}" SELECT * FROM json_populate_recordset(null::"${name}", ${pg.escapeLiteral(rows)})`,
    );
  }
  return { DATABASE_URL: postgres.url };
}

/** Each puts a version's data into `folder`, and gives the settings that open it. */
const WAYS = {
  async 'on SQLite'(version, folder) {
    cpSync(dataOf(version), path.join(folder, 'data'), { recursive: true });
  },
  async 'on PostgreSQL'(version, folder) {
    await WAYS['on SQLite'](version, folder);
    return postgresWith(path.join(folder, 'data', 'cropup.db'));
  },
  async 'as a backup'(version, folder) {
    expect(await runCropUp(['restore', dataOf(version)], { folder })).toMatchObject({ code: 0 });
  },
};

test.each(readdirSync(FIXTURES).flatMap((version) => Object.keys(WAYS).map((way) => [version, way])))(
  'the data of %s opens whole %s',
  async (version, way) => {
    const folder = scratchFolder();
    const env = await WAYS[way](version, folder);
    const { library, token, signedUrl } = JSON.parse(
      readFileSync(path.join(FIXTURES, version, 'expected.json'), 'utf8'),
    );
    const server = await startServer({ folder, env });
    onTestFinished(() => server.dispose());

    expect(await readLibrary(server)).toMatchObject(library);
    const banner = await shownWindow(await server.bytes('/img/banner/first name.jpg?format=png'), {
      width: 800,
      height: 600,
    });
    expect(edgeDistance(banner, { x: 0, y: 300, width: 744, height: 168 })).toBeLessThan(4);
    expect((await server.json('/api/images?q=ramp')).items).toHaveLength(1);
    const paths = async (query) => (await server.json(`/api/images?${query}`)).items.map((each) => each.path);
    expect(await paths('folder=STÄDTE')).toEqual(['Städte/東京.jpg']);
    expect(await paths('sort=name')).toEqual(['private.png', 'Städte/東京.jpg']);
    expect(await paths('filter=no-alt')).toEqual(['private.png']);
    expect((await server.get('/img/-/private.png')).status).toBe(404);
    const proofs = [
      server.get(signedUrl),
      signIn(server, 'admin@example.com'),
      apiClient(server.url, token).api('GET', '/api/images'),
    ];
    for (const proof of proofs) expect((await proof).status).toBe(200);
    expect(await runCropUp(['doctor'], { folder, env })).toMatchObject({ code: 0 });

    const { record } = library.pictures.find((each) => each.record.private);
    await server.patch(record.id, { private: false });
    expect((await server.json(`/api/images/${record.id}/history`)).items.slice(0, 2)).toMatchObject([
      { private: false },
      { private: true },
    ]);
  },
);

test.each(readdirSync('e2e/fixtures/exports'))('the export of %s loads', async (version) => {
  const server = await startServer();
  onTestFinished(() => server.dispose());
  expect(await runCropUp(['import', path.resolve('e2e/fixtures/exports', version)], server)).toMatchObject({
    code: 0,
  });
  const { library } = JSON.parse(readFileSync(path.join(FIXTURES, version, 'expected.json'), 'utf8'));
  const lasting = ({ pictures }) =>
    pictures
      .filter(({ record }) => !record.deletedAt)
      .map(({ record, sha256 }) => [
        record.id,
        record.path,
        record.revision,
        record.alt,
        record.private,
        sha256,
      ]);
  expect(lasting(await readLibrary(server))).toEqual(lasting(library));
});

test('what a server of an older version saved after the migration is listed where it belongs', async () => {
  const first = await startServer();
  const dot = await solidPicture(8, 8).png().toBuffer();
  await first.upload('one/a.png', dot);
  await first.stop();
  const file = path.join(first.dataDir, 'cropup.db');
  querySqlite(file, `UPDATE "Image" SET path = 'two/a.png', "pathKey" = 'two/a.png'`);
  // As many as are ever kept.
  querySqlite(
    file,
    `WITH RECURSIVE n(i) AS (SELECT 2 UNION SELECT i + 1 FROM n WHERE i < 1100) INSERT INTO "Change" SELECT i, 'gone' || i, NULL FROM n`,
  );
  const server = await startServer({ folder: first.folder });
  onTestFinished(() => server.dispose());
  expect((await server.json('/api/images?folder=two')).items).toHaveLength(1);
});

test('a database from a newer version is refused untouched', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'data', 'cropup.db');
  const db = await openSqlite(file);
  await db.prisma
    .$executeRaw`INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '29990101000000_future')`;
  await db.close();
  const before = readFileSync(file);

  for (const command of ['serve', 'doctor']) {
    expect(await runCropUp([command], { folder })).toMatchObject({
      code: 1,
      output: expect.stringMatching(/newer version.*29990101000000_future/),
    });
  }
  expect(readFileSync(file).equals(before)).toBe(true);
});
