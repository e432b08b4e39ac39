import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { addAndSignIn, browserOf, signIn } from '../support/accounts';
import { failure } from '../support/client';
import { querySqlite } from '../support/databases';
import { askMounted } from '../support/mounted';
import { needsLinux, needsProgram } from '../support/needs';
import { solidPicture } from '../support/pictures';
import { queryPostgres, startPgBouncer, startPostgres } from '../support/postgres';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { fillLibrary, readLibrary } from '../support/wholeLibrary';

let postgres, dot;
beforeAll(
  async () => ([postgres, dot] = await Promise.all([startPostgres(), solidPicture(8, 8).png().toBuffer()])),
);
afterAll(() => postgres?.dispose());

async function serverWith(env) {
  const server = await startServer({ env });
  onTestFinished(() => server.dispose());
  return server;
}

function newFolder() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const everythingIn = (url) =>
  queryPostgres(url, 'SELECT relname FROM pg_class UNION SELECT extname FROM pg_extension ORDER BY 1');

describe('a database that is another application’s', () => {
  async function expectLeftAlone(url, snapshot) {
    const before = await snapshot();
    const options = { folder: newFolder(), env: { DATABASE_URL: url } };
    expect(await runCropUp(['serve'], options)).toEqual({
      code: 1,
      output: expect.stringMatching(/DATABASE_URL: .*another application’s tables.*CROPUP_DATABASE_URL/),
    });
    expect(await askMounted('/img/thumb/a.png', options)).toMatch(/uses its own SQLite.*status 404/s);
    expect(existsSync(path.join(options.folder, 'data/cropup.db'))).toBe(true);
    expect(await snapshot()).toEqual(before);
  }

  test.each([
    'CREATE TABLE posts (id int)',
    'CREATE TABLE "User" (id int); CREATE TABLE _prisma_migrations (migration_name text)',
    'CREATE SCHEMA shop; CREATE TABLE shop.orders (id int)',
    'CREATE ROLE migrator; CREATE SCHEMA cropup; CREATE TABLE cropup.on_the_search_path (id int); ALTER TABLE on_the_search_path OWNER TO migrator',
  ])('is left alone: %s', { tags: 'release' }, async (sql) => {
    const url = await postgres.newDatabase(sql);
    await expectLeftAlone(url, () => everythingIn(url));
  });

  test('is left alone if it is a SQLite file', async () => {
    const file = path.join(newFolder(), 'site.db');
    querySqlite(file, 'CREATE TABLE posts (id int)');
    await expectLeftAlone(`file:${file}`, () => readFileSync(file).toString('hex'));
  });

  test(
    'is not even opened in the application’s process, which would release its locks',
    needsLinux,
    async () => {
      const folder = newFolder();
      querySqlite(path.join(folder, 'site.db'), 'CREATE TABLE posts (id int)');
      const after = `const fs = await import('node:fs');
    const open = fs.readdirSync('/proc/self/fd').flatMap((fd) => fs.existsSync('/proc/self/fd/' + fd) ? fs.readlinkSync('/proc/self/fd/' + fd) : []);
    console.log('open:', open.filter((file) => file.endsWith('.db')).map((file) => file.split('/').pop()).join())`;
      expect(
        await askMounted('/api/health', { folder, env: { DATABASE_URL: 'file:site.db' }, after }),
      ).toMatch(/status 200\nopen: (cropup.db,?)+\n/);
    },
  );

  test('is not gone back to once it is empty or away', { tags: 'release' }, async () => {
    const url = await postgres.newDatabase('CREATE TABLE posts (id int)');
    const options = { folder: newFolder(), env: { DATABASE_URL: url } };
    await askMounted('/api/health', options);
    await queryPostgres(url, 'DROP TABLE posts');
    const before = await everythingIn(url);
    for (const DATABASE_URL of [url, `${url}_gone`])
      expect(await askMounted('/api/health', { ...options, env: { DATABASE_URL } })).toMatch(
        /own SQLite.*status 200/s,
      );
    expect(await runCropUp(['serve'], options)).toEqual({
      code: 1,
      output: expect.stringContaining('Set CROPUP_DATABASE_URL=file:'),
    });
    expect(await everythingIn(url)).toEqual(before);
  });

  test('of a kind that CropUp cannot use is passed over when mounted', async () => {
    const options = { folder: newFolder(), env: { DATABASE_URL: 'mysql://127.0.0.1:1/site' } };
    expect(await askMounted('/api/health', options)).toMatch(/uses its own SQLite.*status 200/s);
  });

  test('gives way to CROPUP_DATABASE_URL, which may name a schema in it', async () => {
    const url = await postgres.newDatabase('CREATE TABLE "User" (id int)');
    const clash = await runCropUp(['serve'], { folder: newFolder(), env: { CROPUP_DATABASE_URL: url } });
    expect(clash.output).toMatch(/CROPUP_DATABASE_URL: .*tables \("User"\)/);
    const server = await serverWith({
      DATABASE_URL: 'mysql://127.0.0.1:1/site',
      CROPUP_DATABASE_URL: `${url}?schema=cropup`,
    });
    await server.upload('a.png', dot);
    expect(await queryPostgres(url, 'SELECT path FROM cropup."Image"')).toEqual([{ path: 'a.png' }]);
  });

  test('is still used if CropUp has its tables there too', async () => {
    const env = { DATABASE_URL: await postgres.newDatabase() };
    await (await serverWith(env)).upload('a.png', dot);
    await queryPostgres(env.DATABASE_URL, 'CREATE TABLE posts (id int)');
    expect(await askMounted('/api/info?src=a.png', { folder: newFolder(), env })).toBe('status 200\n');
  });
});

test.each(['session', 'transaction'])(
  'two servers work behind PgBouncer in %s mode',
  { ...needsProgram('pgbouncer'), tags: 'release' },
  async (mode) => {
    const url = await postgres.newDatabase();
    const bouncer = await startPgBouncer(url, mode);
    onTestFinished(() => bouncer.dispose());
    const env = { CROPUP_DATABASE_URL: `${bouncer.url}?schema=pictures` };
    const [a, b] = await Promise.all([serverWith(env), serverWith(env)]);
    await fillLibrary(a);
    await Promise.all(
      Array.from({ length: 12 }, (_, n) => [a, b][n % 2].upload(`${n}.png`, dot, { alt: 'Pooled' })),
    );
    expect((await b.json('/api/images?q=pooled')).items).toHaveLength(12);
    expect((await readLibrary(a)).pictures).toHaveLength(15);
    expect(await queryPostgres(url, `SELECT 1 FROM pg_locks WHERE locktype = 'advisory'`)).toEqual([]);
    expect(await queryPostgres(bouncer.url, 'SHOW lock_timeout')).toEqual([{ lock_timeout: '0' }]);
  },
);

test('sslmode means what it means to psql', { ...needsProgram('openssl'), tags: 'release' }, async () => {
  const secure = await startPostgres({ tls: true });
  onTestFinished(() => secure.dispose());
  const root = `sslrootcert=${path.join(secure.folder, 'server.crt')}`;
  const folder = newFolder();
  const doctor = async (url, env = {}) =>
    (await runCropUp(['doctor'], { folder, env: { DATABASE_URL: url, ...env } })).output;

  for (const query of ['', 'sslmode=require', 'sslmode=allow', `sslmode=verify-ca&${root}`])
    expect(await doctor(`${secure.url}?${query}`), query).toMatch(/Problems: 0/);
  expect(await doctor(secure.url, { PGSSLMODE: 'verify-full' })).toMatch(/self.signed/);
  expect(await doctor(`${secure.url}?sslmode=verify-ca`)).toMatch(/self.signed/);
  expect(await doctor(`${secure.url}?sslmode=verify-full&${root}`)).toMatch(/does not match/);
  expect(await doctor(`${postgres.url}?sslmode=require`)).toMatch(/does not support SSL/);
});

test('a lock on the table of pictures fails readiness', async () => {
  const url = await postgres.newDatabase();
  const server = await serverWith({ DATABASE_URL: `${url}?schema=public#note` });
  const locker = new pg.Client(url);
  await locker.connect();
  await locker.query('BEGIN; LOCK TABLE "Image" IN SHARE MODE');
  expect(await failure(server.get('/api/health'))).toEqual([503, 'unavailable']);
  await locker.end();
  expect((await server.get('/api/health')).status).toBe(200);
});

test('pg_trgm is found in a schema of its own', async () => {
  const url = await postgres.newDatabase(
    'CREATE SCHEMA extensions; CREATE EXTENSION pg_trgm SCHEMA extensions',
  );
  await serverWith({ DATABASE_URL: url });
  expect(await queryPostgres(url, `SELECT 1 FROM pg_indexes WHERE indexname = 'ImageSearch'`)).toHaveLength(
    1,
  );
});

test('a read-only database serves pictures, refuses every change with the cause, is not ready, and recovers', async () => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const alter = (change) =>
    queryPostgres(postgres.url, `ALTER DATABASE ${env.DATABASE_URL.split('/').at(-1)} ${change}`);
  const first = await startServer({ env });
  const { id } = await first.upload('a.png', dot);
  const { cookie } = await addAndSignIn(first, 'editor@example.com');
  await first.stop();

  await alter('SET default_transaction_read_only = on');
  const server = await startServer({ env, folder: first.folder });
  onTestFinished(() => server.dispose());
  expect((await server.get('/img/thumb/a.png')).status).toBe(200);
  expect(await failure(server.get('/api/health/ready'))).toEqual([503, 'unavailable']);
  for (const pending of [
    server.api('PATCH', `/api/images/${id}`, { alt: 'x' }),
    server.tryUpload('b.png', dot),
    server.api('POST', '/api/tokens', { name: 'x' }),
    signIn(server, 'editor@example.com'),
    browserOf(server, cookie)('DELETE', '/api/session'),
  ]) {
    const response = await pending;
    expect([response.status, await response.text()], response.url).toEqual([
      503,
      expect.stringContaining('read-only'),
    ]);
  }

  await alter('RESET default_transaction_read_only');
  await expect
    .poll(async () => (await server.api('PATCH', `/api/images/${id}`, { alt: 'x' })).status)
    .toBe(200);
});
