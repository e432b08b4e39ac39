import { PrismaPg } from '@prisma/adapter-pg';
import type { SqlDriverAdapter, SqlDriverAdapterFactory, Transaction } from '@prisma/driver-adapter-utils';
import pg from 'pg';
import { outage } from './faults';
import type { PostgresPool, Query } from './PostgresPool';
import { LOCK_WAIT_MS } from './types';

const ADAPTER = { provider: 'postgres', adapterName: 'cropup-postgres' } as const;

// Not as start-up parameters or for the session, which PgBouncer refuses or would hand on to others. The second
// keeps a process that is cut off while it holds the write lock from stopping all the rest.
const LIMITS = `SET LOCAL lock_timeout = ${LOCK_WAIT_MS}; SET LOCAL idle_in_transaction_session_timeout = 30000`;

/**
 * Lets Prisma use a `PostgresPool`. Its own adapter only converts the values here: it would reuse a connection whose
 * COMMIT or ROLLBACK failed, and whatever ran on that next would be lost.
 */
export function postgresAdapter(pool: PostgresPool, schema: string): SqlDriverAdapterFactory {
  // It takes nothing but a pg.Pool, so it gets one that never connects.
  const adapterOn = (query: Query) =>
    new PrismaPg(Object.assign(new pg.Pool(), { query }), { schema }).connect();

  async function startTransaction(isolationLevel?: string): Promise<Transaction> {
    const { query, finish } = await pool.connect();
    const rollback = async () => void (await finish({ text: 'ROLLBACK' }));
    const begin = isolationLevel ? `BEGIN ISOLATION LEVEL ${isolationLevel}` : 'BEGIN';
    await query({ text: `${begin}; ${LIMITS}` }).catch(async (error: unknown) => {
      await rollback().catch(() => {});
      throw error;
    });
    const inside = await adapterOn(query);
    return {
      ...ADAPTER,
      options: { usePhantomQuery: true },
      queryRaw: (sql) => inside.queryRaw(sql),
      executeRaw: (sql) => inside.executeRaw(sql),
      async commit() {
        // PostgreSQL answers the COMMIT of a failed transaction with no error.
        const { command } = await finish({ text: 'COMMIT' });
        if (command !== 'COMMIT') throw outage('The transaction has been rolled back.');
      },
      rollback,
    };
  }

  async function connect(): Promise<SqlDriverAdapter> {
    const alone = await adapterOn(async (config) => (await pool.connect()).finish(config));
    return {
      ...ADAPTER,
      queryRaw: (sql) => alone.queryRaw(sql),
      executeRaw: (sql) => alone.executeRaw(sql),
      executeScript: async (sql) => void (await alone.executeRaw({ sql, args: [], argTypes: [] })),
      getConnectionInfo: () => alone.getConnectionInfo(),
      startTransaction,
      dispose: () => pool.end(),
    };
  }

  return { ...ADAPTER, connect };
}
