import { afterAll, beforeAll, describe } from 'vitest';
import { startPostgres } from './postgres';
import { startS3 } from './s3';
import { startServer } from './server';

export async function startBackends() {
  const [postgres, s3] = await Promise.all([startPostgres(), startS3()]);
  return {
    postgres,
    s3,
    env: { DATABASE_URL: postgres.url, ...s3.env },
    dispose: () => Promise.all([postgres.dispose(), s3.dispose()]),
  };
}

/** A server for the tests of this file or `describe`. The object is filled in before the first of them. */
export function useServer(options = {}, { scaledOut = false } = {}) {
  const server = {};
  let backends;
  beforeAll(async () => {
    if (scaledOut) backends = await startBackends();
    const env = { ...backends?.env, ...options.env };
    Object.assign(server, await startServer({ ...options, env }), { env });
  });
  afterAll(async () => {
    await server.dispose?.();
    await backends?.dispose();
  });
  return server;
}

export function onBothSetups(define, options = {}) {
  describe('SQLite and disk', () => define(useServer(options)));
  describe('PostgreSQL and S3', { tags: 'release' }, () => define(useServer(options, { scaledOut: true })));
}
