import { rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { isUniqueViolation } from '../../lib/store/db/meta';
import { openDatabase } from '../../lib/store/db/open';
import { PostgresPool } from '../../lib/store/db/PostgresPool';
import { toCropUpError } from '../../lib/support/errors';
import { needsProgram } from '../support/needs';
import { queryPostgres, startPgBouncer, startPostgres } from '../support/postgres';
import { scratchFolder } from '../support/server';

const OUTAGE = 'unavailable: The database does not answer. Try again shortly.';
const READ_ONLY =
  'unavailable: The database is read-only, or CropUp lacks the right to use it. Nothing was saved.';
const FULL = 'storage_full: The server’s disk is full, so nothing was saved.';
const INTERNAL = 'internal_error: Something went wrong on the server. Its log has the details.';

let postgres;
beforeAll(async () => (postgres = await startPostgres()));
afterAll(() => postgres?.dispose());

async function open(url) {
  const db = await openDatabase(url);
  onTestFinished(() => db.close());
  return db;
}

function sqliteUrl() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return `file:${path.join(folder, 'cropup.db')}`;
}

const answerTo = (pending) =>
  pending.then(
    () => 'saved',
    (cause) => `${toCropUpError(cause).code}: ${toCropUpError(cause).message}`,
  );

/** The different answers to one write, made in every way that there is. */
async function answersToWrites({ prisma, write }) {
  const data = { key: 'key', value: 'x'.repeat(100_000) };
  const writes = [
    (db) => db.meta.create({ data }),
    (db) => db.meta.createMany({ data: [data] }),
    (db) => db.$executeRaw`INSERT INTO "Meta" VALUES (${data.key}, ${data.value})`,
    (db) => db.$queryRaw`INSERT INTO "Meta" VALUES (${data.key}, ${data.value}) RETURNING "key"`,
  ];
  const answers = new Set();
  for (const change of writes) answers.add(await answerTo(change(prisma))).add(await answerTo(write(change)));
  return [...answers];
}

describe.each([
  ['SQLite', sqliteUrl],
  ['PostgreSQL', () => postgres.newDatabase()],
])('%s', (_, newUrl) => {
  test('a transaction that expires is an outage, and saves nothing', async () => {
    const { prisma, write } = await open(await newUrl());
    const slow = async (db) => {
      await db.meta.create({ data: { key: 'late', value: '' } });
      await sleep(100);
    };
    expect(await answerTo(write(slow, { timeout: 50 }))).toBe(OUTAGE);
    expect(await prisma.meta.count({ where: { key: 'late' } })).toBe(0);
  });

  test('a duplicate keeps its code, and a wrong query is no outage whatever it says', async () => {
    const { prisma } = await open(await newUrl());
    const data = { key: 'once', value: '' };
    await prisma.meta.create({ data });
    await expect(prisma.meta.create({ data })).rejects.toSatisfy(isUniqueViolation);
    await expect(prisma.meta.createMany({ data: [data] })).rejects.toSatisfy(isUniqueViolation);
    expect(await answerTo(prisma.$queryRaw`SELECT 1 FROM "connection error"`)).toBe(INTERNAL);
  });
});

test.each([
  ['max_page_count = 1', FULL],
  ['query_only = ON', READ_ONLY],
])('SQLite with %s says why no write succeeds', async (pragma, answer) => {
  const db = await open(sqliteUrl());
  await db.prisma.$queryRawUnsafe(`PRAGMA ${pragma}`);
  expect(await answersToWrites(db)).toEqual([answer]);
});

test.each([
  ['disk_full', FULL],
  ['read_only_sql_transaction', READ_ONLY],
  ['insufficient_privilege', READ_ONLY],
  ['too_many_connections', OUTAGE],
  ['deadlock_detected', OUTAGE],
  ['lock_not_available', OUTAGE],
  ['admin_shutdown', OUTAGE],
  ['division_by_zero', INTERNAL],
])('PostgreSQL’s %s is known by its code, in any language', async (condition, answer) => {
  const url = await postgres.newDatabase();
  const db = await open(url);
  await queryPostgres(
    url,
    `CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Fehler' USING ERRCODE = '${condition}'; END $$;
     CREATE TRIGGER fail BEFORE INSERT ON "Meta" FOR EACH ROW WHEN (new.key = 'key') EXECUTE FUNCTION fail()`,
  );
  expect(await answersToWrites(db)).toEqual([answer]);
});

test('a PostgreSQL that is away is an outage, until it is back', async () => {
  const db = await open(await postgres.newDatabase());
  await postgres.stop();
  const answers = [...(await answersToWrites(db)), await answerTo(db.snapshot(async () => {}))];
  await postgres.start();
  expect(answers).toEqual([OUTAGE, OUTAGE]);
  expect(await answerTo(db.write((tx) => tx.meta.count()))).toBe('saved');
});

test('a transaction that PostgreSQL has rolled back does not pass for committed', async () => {
  const { prisma, write } = await open(await postgres.newDatabase());
  const swallowing = async (db) => {
    await db.meta.create({ data: { key: 'lost', value: '' } });
    await db.$queryRaw`SELECT 1 / 0`.catch(() => {});
  };
  expect(await answerTo(write(swallowing))).toBe(OUTAGE);
  expect(await prisma.meta.count({ where: { key: 'lost' } })).toBe(0);
});

test('nothing of an expired transaction runs after its rollback', async () => {
  const url = await postgres.newDatabase('CREATE TABLE notes (id int)');
  const pool = new PostgresPool({ connectionString: url });
  onTestFinished(() => pool.end());
  const { query, finish } = await pool.connect();
  await query({ text: 'BEGIN' });
  const rollingBack = finish({ text: 'ROLLBACK' });
  expect(await answerTo(query({ text: 'INSERT INTO notes VALUES (1)' }))).toBe(OUTAGE);
  await rollingBack;
  expect(await queryPostgres(url, 'SELECT * FROM notes')).toEqual([]);
});

test('a transaction has its time limits, and leaves none on its connection', async () => {
  const { prisma, write } = await open(await postgres.newDatabase());
  const limits = (db) =>
    db.$queryRaw`SELECT current_setting('lock_timeout') AS lock, current_setting('idle_in_transaction_session_timeout') AS idle`;
  expect(await write(limits)).toEqual([{ lock: '10s', idle: '30s' }]);
  expect(await limits(prisma)).toEqual([{ lock: '0', idle: '0' }]);
});

test(
  'a query that is given up stops waiting on the server, also behind PgBouncer',
  { ...needsProgram('pgbouncer'), tags: 'release' },
  async () => {
    const url = await postgres.newDatabase();
    const bouncer = await startPgBouncer(url, 'transaction');
    onTestFinished(() => bouncer.dispose());
    const databases = [await open(url), await open(bouncer.url)];
    const locker = new pg.Client(url);
    await locker.connect();
    onTestFinished(() => locker.end());
    await locker.query('BEGIN; LOCK TABLE "ApiToken"');
    const waiting = () => queryPostgres(url, `SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock'`);

    const answers = Promise.all(databases.map(({ prisma }) => answerTo(prisma.apiToken.count())));
    await expect.poll(waiting).toHaveLength(2);
    expect(await answers).toEqual([OUTAGE, OUTAGE]);
    await expect.poll(waiting).toEqual([]);
  },
);
