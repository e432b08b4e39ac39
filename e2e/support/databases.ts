import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import pg from 'pg';
import { queryPostgres, startPostgres } from './postgres';
import { scratchFolder } from './server';

/** Stands between a server and its database, and can hold back or cut what passes. */
async function startRelay(port) {
  const sockets = new Set();
  let isPaused = false;
  const relay = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (chunk) => to.write(chunk)).on('error', () => {});
      from.on('close', () => sockets.delete(from) && to.end());
      if (isPaused) from.pause();
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: relay.address().port,
    cut,
    pause() {
      isPaused = true;
      sockets.forEach((socket) => socket.pause());
      return () => {
        isPaused = false;
        sockets.forEach((socket) => socket.resume());
      };
    },
    close: () => cut() ?? relay.close(),
  };
}

export function querySqlite(file, sql) {
  const db = new DatabaseSync(file, { timeout: 20_000 });
  try {
    return db.prepare(sql).all();
  } finally {
    db.close();
  }
}

/**
 * Databases that a test can disturb. Each fault gives the function that ends it. `query` uses a connection of its
 * own, so it sees only what has been committed.
 */
export const DATABASES = {
  async SQLite() {
    const folder = scratchFolder();
    const file = path.join(folder, 'data', 'cropup.db');
    function hold(sql) {
      const db = new DatabaseSync(file, { timeout: 20_000 });
      db.exec(sql);
      return () => db.close();
    }
    return {
      options: { folder },
      query: async (sql) => querySqlite(file, sql),
      faults: {
        lock: () => hold('BEGIN IMMEDIATE'),
        // As from a process that is stopped in the middle of a save, and then killed.
        pause: () => hold(`BEGIN IMMEDIATE; UPDATE "Image" SET "alt" = 'never committed'`),
        longRead: () => hold('BEGIN; SELECT count(*) FROM "Image"'),
        checkpoint: () => hold('PRAGMA wal_checkpoint(TRUNCATE)'),
      },
      dispose() {},
    };
  },

  async PostgreSQL() {
    const postgres = await startPostgres();
    const url = new URL(postgres.url);
    const relay = await startRelay(Number(url.port));
    url.port = relay.port;
    const query = (sql) => queryPostgres(postgres.url, sql);
    async function hold(sql) {
      const client = new pg.Client(postgres.url).on('error', () => {});
      await client.connect();
      await client.query(sql);
      return () => client.end();
    }
    return {
      options: { env: { CROPUP_DATABASE_URL: url.href } },
      query,
      faults: {
        lock: () => hold(`BEGIN; UPDATE "Meta" SET value = value WHERE key = 'write-lock'`),
        pause: relay.pause,
        tableLock: () => hold('BEGIN; LOCK TABLE "ApiToken"'),
        cut: () => relay.cut() ?? (() => {}),
        terminate: () =>
          hold(
            `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`,
          ),
      },
      dispose: () => (relay.close(), postgres.dispose()),
    };
  },
};
