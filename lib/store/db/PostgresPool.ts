import { connect } from 'node:net';
import pg from 'pg';
import { databaseUnavailable, messageOf } from '../../support/errors';
import { LOCK_WAIT_MS } from './types';

/** For a server that has gone silent. One that still answers ends a wait for a lock sooner, by itself. */
const SILENCE_MS = LOCK_WAIT_MS + 5000;
const CANCEL_REQUEST = 80_877_102;
const READ_ONLY = '25006';

// Not as start-up parameters or for the session, which PgBouncer refuses or would hand on to others. The second
// keeps a process that is cut off while it holds the write lock from stopping all the rest.
const BEGIN = `BEGIN; SET LOCAL lock_timeout = ${LOCK_WAIT_MS}; SET LOCAL idle_in_transaction_session_timeout = 30000`;

type Connected = (
  error: Error | undefined,
  client: pg.PoolClient | undefined,
  done: (release?: unknown) => void,
) => void;

/** A pool that takes a connection back only if it is known to be outside any transaction. */
export class PostgresPool extends pg.Pool {
  constructor(connection: pg.ClientConfig) {
    super({ ...connection, query_timeout: SILENCE_MS });
    this.on(
      'release',
      (error: unknown, client) => messageOf(error).includes('Query read timeout') && cancelQuery(client),
    );
  }

  /** Prisma's transactions use the promise. Single queries use the callback, and drop a connection at any error. */
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Connected): void;
  override connect(callback?: Connected): Promise<pg.PoolClient> | void {
    return callback ? super.connect(callback) : super.connect().then(forOneTransaction);
  }
}

/** Prisma releases a connection even if its COMMIT or ROLLBACK failed, and whatever ran on it next would be lost. */
function forOneTransaction(client: pg.PoolClient): pg.PoolClient {
  let isReleased = false;
  let running = 0;

  function release(error?: Error): void {
    if (isReleased) return;
    isReleased = true;
    client.release(error ?? (running > 0 || client.getTransactionStatus() !== 'I'));
  }

  async function query(config: pg.QueryConfig): Promise<pg.QueryResult> {
    if (isReleased) throw databaseUnavailable('The transaction has lost its connection.');
    running++;
    try {
      const result = await client.query(config.text === 'BEGIN' ? { ...config, text: BEGIN } : config);
      // PostgreSQL answers the COMMIT of a failed transaction with no error.
      if (config.text === 'COMMIT' && result.command !== 'COMMIT')
        throw databaseUnavailable('The transaction has been rolled back.');
      return result;
    } catch (error) {
      // Without an answer its state is unknown. And one that is read-only stays so, even after a failover.
      if (!(error instanceof pg.DatabaseError) || error.code === READ_ONLY) release(error as Error);
      throw error;
    } finally {
      running--;
    }
  }

  const handle = {
    query,
    release,
    on: client.on.bind(client),
    removeListener: client.removeListener.bind(client),
  };
  return handle as unknown as pg.PoolClient;
}

/** Closing a connection does not stop its query, so those that wait for a lock would use up the server's connections. */
function cancelQuery(client: pg.PoolClient): void {
  const { host, port, processID, secretKey } = client as unknown as pg.Client & {
    processID: number;
    secretKey: number;
  };
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((value, index) =>
    request.writeInt32BE(value, index * 4),
  );
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket
    .on('error', () => {})
    .setTimeout(SILENCE_MS, () => socket.destroy())
    .unref()
    .write(request);
}
