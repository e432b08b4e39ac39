import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { CropUpError, isCropUpError, messageOf } from '../../support/errors';
import { PrismaClient as PostgresClient } from './generated/postgresql/client';
import { writeMeta } from './meta';
import { connectOnce } from './postgresConnect';
import { PostgresPool } from './PostgresPool';
import { prepareSchema } from './postgresSchema';
import type { Database, OpenOptions, PrismaClient } from './types';
import { writeInTurn } from './writeInTurn';

const A_DAY_MS = 24 * 60 * 60_000;

export async function openPostgres(url: string, options: OpenOptions): Promise<Database> {
  const schema = new URLSearchParams(url.split('?')[1]).get('schema') || 'public';
  const pool = new PostgresPool(await prepare(url, schema, options));
  const adapter = new PrismaPg(pool, { schema, disposeExternalPool: true });
  // Both clients are generated from the same models, so one's types serve for the other.
  const prisma = new PostgresClient({
    adapter,
    transactionOptions: { maxWait: 10_000, timeout: 30_000 },
  }) as unknown as PrismaClient;
  const imageTable = `${pg.escapeIdentifier(schema)}."Image"`;

  return {
    provider: 'postgresql',
    prisma,
    write: writeInTurn(prisma, (db) => writeMeta(db, 'write-lock', '')),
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
    afterErase: async () => {},
    findDamage: async () => [],
    close: () => prisma.$disconnect(),
  };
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
