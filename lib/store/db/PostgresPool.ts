import { randomUUID } from 'node:crypto';
import { Mutex } from 'async-mutex';
import pg from 'pg';
import { log } from '../../support/log';
import { noSpace, outage, readOnly } from './faults';
import { LOCK_WAIT_MS } from './types';

/** For a server that has gone silent. One that still answers ends a wait for a lock sooner, by itself. */
const SILENCE_MS = LOCK_WAIT_MS + 5000;

// https://www.postgresql.org/docs/current/errcodes-appendix.html
const DISK_FULL = '53100';
const READ_ONLY = '25006';
const NOT_ALLOWED = '42501';
/** A broken connection, a refused login, no such database, no resources, a shutdown, a deadlock, a time-out. */
const OUTAGE = /^(08...|28...|3D000|53...|57...|40001|40P01|55000|55P03|25P03)$/;

function explain(error: unknown): unknown {
  // The driver's other errors all mean that no answer came.
  if (!(error instanceof pg.DatabaseError)) return outage(error);
  if (error.code === DISK_FULL) return noSpace(error);
  if (error.code === READ_ONLY || error.code === NOT_ALLOWED) return readOnly(error);
  return OUTAGE.test(error.code ?? '') ? outage(error) : error;
}

export type Query = (config: pg.QueryConfig) => Promise<pg.QueryResult>;

/** A connection for one query or one transaction. `finish` runs its last statement, and gives it up. */
export type PostgresConnection = Record<'query' | 'finish', Query>;

/** A pool that takes a connection back only if it is known to be outside any transaction. */
export class PostgresPool {
  private readonly settings: pg.ClientConfig;
  private readonly pool: pg.Pool;

  constructor(settings: pg.ClientConfig) {
    this.settings = { ...settings, query_timeout: SILENCE_MS };
    // A broken connection also fails its query, or leaves the pool if it has none. Unheard, it would end the process.
    this.pool = new pg.Pool(this.settings)
      .on('error', () => {})
      .on('connect', (client) => client.on('error', () => {}));
  }

  async connect(): Promise<PostgresConnection> {
    const client = await this.pool.connect().catch((error: unknown) => Promise.reject(explain(error)));
    let isReleased = false;
    let isFinishing = false;
    const release = (isReusable: boolean) => {
      if (!isReleased) client.release(!isReusable);
      isReleased = true;
    };

    const lost = () => outage('The transaction has lost its connection.');
    const send: Query = async (config) => {
      if (isReleased) throw lost();
      const label = `/* ${randomUUID()} */ `;
      return client.query({ ...config, text: label + config.text }).catch((error: unknown) => {
        const isAnswer = error instanceof pg.DatabaseError;
        // Without an answer its state is unknown. And one that is read-only stays so, even after a failover.
        if (!isAnswer || error.code === READ_ONLY) release(false);
        if (!isAnswer) void this.cancel(label);
        throw explain(error);
      });
    };
    // Prisma sends a transaction's queries side by side, and pg is to stop queueing them.
    const lock = new Mutex();
    const query: Query = (config) =>
      isFinishing ? Promise.reject(lost()) : lock.runExclusive(() => send(config));
    const finish: Query = async (config) => {
      const last = query(config);
      // A statement behind a ROLLBACK would be committed on its own.
      isFinishing = true;
      try {
        const result = await last;
        release(client.getTransactionStatus() === 'I');
        return result;
      } finally {
        release(false);
      }
    };
    return { query, finish };
  }

  end(): Promise<void> {
    return this.pool.end();
  }

  /**
   * Closing a connection does not stop its query, so those that wait for a lock would use up the server's connections.
   * It is found by its label, because behind PgBouncer a connection has no server process of its own.
   */
  private async cancel(label: string): Promise<void> {
    const client = new pg.Client(this.settings).on('error', () => {});
    try {
      await client.connect();
      await client.query(
        `SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE state = 'active' AND strpos(query, $1) = 1`,
        [label],
      );
    } catch (error) {
      log.warn('Cannot cancel a query that got no answer.', error);
    } finally {
      await client.end();
    }
  }
}
