import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import { log } from '../../support/log';
import { packagePath } from '../../support/packageRoot';
import { PrismaClient as PostgresClient } from './generated/postgresql/client';
import { migrate } from './migrate';
import type { Database, PrismaClient } from './types';

// Any number will do, as long as every version of CropUp uses the same.
const MIGRATION_LOCK = 20_130_411;
const A_DAY_MS = 24 * 60 * 60_000;

export async function openPostgres(url: string): Promise<Database> {
  const schema = (URL.canParse(url) && new URL(url).searchParams.get('schema')) || 'public';
  const connection = { connectionString: url, connectionTimeoutMillis: 5000, keepAlive: true };
  await prepare(connection, schema);

  // A server that is cut off while it holds the write lock must not keep the others from writing.
  const pool = { ...connection, query_timeout: 15_000, idle_in_transaction_session_timeout: 30_000 };
  const adapter = new PrismaPg(pool, { schema });
  // Both clients are generated from the same models, so one's types serve for the other.
  const prisma = new PostgresClient({
    adapter,
    transactionOptions: { maxWait: 10_000, timeout: 30_000 },
  }) as unknown as PrismaClient;
  const imageTable = `${pg.escapeIdentifier(schema)}."Image"`;

  return {
    provider: 'postgresql',
    prisma,
    async search({ words, where, before, limit }) {
      const AND = words.map((word) => ({ searchText: { contains: word.replace(/[\\%_]/g, '\\$&') } }));
      const query = { where: { ...where, AND, seq: { lt: before } }, select: { seq: true }, take: limit };
      return (await prisma.image.findMany({ ...query, orderBy: { seq: 'desc' } })).map(({ seq }) => seq);
    },
    snapshot: (read) =>
      prisma.$transaction(
        async (db) => {
          await db.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ`;
          return read(db);
        },
        { timeout: A_DAY_MS },
      ),
    async afterCopy(db) {
      await db.$executeRawUnsafe(
        `SELECT setval(pg_get_serial_sequence($1, 'seq'), max("seq")) FROM ${imageTable}`,
        imageTable,
      );
    },
    findDamage: async () => [],
    close: () => prisma.$disconnect(),
  };
}

async function prepare(connection: pg.ClientConfig, schema: string): Promise<void> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(connection).on('error', () => {});
    await client.connect();
    await migrateAlone(client, schema);
  } catch (cause) {
    if (isCropUpError(cause)) throw cause;
    throw new CropUpError(
      'invalid_setting',
      `DATABASE_URL: cannot use the database: ${messageOf(cause) || 'no connection'}.`,
    );
  } finally {
    // This also releases the lock, and rolls back whatever was not committed.
    await client?.end();
  }
}

async function migrateAlone(client: pg.Client, schema: string): Promise<void> {
  const run = (sql: string) => client.query(sql);
  const column = async (text: string) =>
    (await client.query<[string]>({ text, rowMode: 'array' })).rows.flat();
  const name = pg.escapeIdentifier(schema);

  await run(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
  await run(`SET search_path TO ${name}, public; BEGIN`);
  // "IF NOT EXISTS" would need the right to create schemas even where there is one.
  if (!(await column('SELECT nspname FROM pg_namespace')).includes(schema))
    await run(`CREATE SCHEMA ${name}`);
  await migrate(
    { run, column, timestampType: 'TIMESTAMPTZ' },
    packagePath('prisma', 'postgresql', 'migrations'),
  );
  await run('COMMIT');

  // Searching works without this index, so a role that may not add the extension is no reason to stop.
  await run(`CREATE EXTENSION IF NOT EXISTS pg_trgm;
    CREATE INDEX IF NOT EXISTS "ImageSearch" ON "Image" USING gin ("searchText" gin_trgm_ops)`).catch(
    (error: unknown) =>
      log.warn(
        'Cannot index the library for searching, which is slow without. It needs the pg_trgm extension.',
        error,
      ),
  );
}
