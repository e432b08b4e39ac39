import pg from 'pg';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import { rethrowTimeout } from './faults';
import { PrismaClient as PostgresClient } from './generated/postgresql/client';
import { fillListKeys } from './listKeys';
import { writeMeta } from './meta';
import { postgresAdapter } from './postgresAdapter';
import { connectOnce } from './postgresConnect';
import { PostgresPool } from './PostgresPool';
import { prepareSchema } from './postgresSchema';
import { countPostgres, searchPostgres } from './postgresSearch';
import type { Database, OpenOptions, PrismaClient } from './types';
import { serialWrites } from './serialWrites';

const A_DAY_MS = 24 * 60 * 60_000;

export async function openPostgres(url: string, options: OpenOptions): Promise<Database> {
  const schema = new URLSearchParams(url.split('?')[1]).get('schema') || 'public';
  const pool = new PostgresPool(await prepare(url, schema, options));
  // Both clients are generated from the same models, so one's types serve for the other.
  const prisma = new PostgresClient({
    adapter: postgresAdapter(pool, schema),
    transactionOptions: { maxWait: 10_000, timeout: 30_000 },
  }) as unknown as PrismaClient;
  const imageTable = `${pg.escapeIdentifier(schema)}."Image"`;

  const database: Database = {
    provider: 'postgresql',
    prisma,
    write: serialWrites(prisma, (db) => writeMeta(db, 'write-lock', '')),
    search: (query) => searchPostgres(prisma, query),
    count: (scope) => countPostgres(prisma, scope),
    snapshot: (read) =>
      prisma
        .$transaction(
          async (db) => {
            await db.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ`;
            return read(db);
          },
          { timeout: A_DAY_MS },
        )
        .catch(rethrowTimeout),
    async afterCopy(db) {
      for (const table of [imageTable, `${pg.escapeIdentifier(schema)}."Job"`])
        await db.$executeRawUnsafe(
          `SELECT setval(pg_get_serial_sequence($1, 'seq'), max("seq")) FROM ${table}`,
          table,
        );
    },
    afterErase: async () => {},
    findDamage: async () => [],
    close: () => prisma.$disconnect(),
  };
  await fillListKeys(
    database,
    pg.escapeIdentifier(schema),
    `UPDATE ${imageTable} SET "folderKey" = value->>1, "nameKey" = value->>2, "hasAlt" = (value->>3)::boolean
     FROM json_array_elements($1::text::json) WHERE "seq" = (value->>0)::integer`,
  );
  return database;
}

async function prepare(url: string, schema: string, options: OpenOptions): Promise<pg.ClientConfig> {
  try {
    const { client, connection } = await connectOnce(url);
    // Ending it also rolls back whatever was not committed.
    await prepareSchema(client, schema, options).finally(() => client.end());
    return connection;
  } catch (cause) {
    if (isCropUpError(cause)) throw cause;
    throw new CropUpError(
      'invalid_setting',
      `${options.setting}: cannot use the database: ${messageOf(cause) || 'no connection'}.`,
    );
  }
}
