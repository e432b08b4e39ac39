import { expect, onTestFinished, test } from 'vitest';
import { jpeg } from '../moving/support';
import { queryPostgres, startPostgres } from '../support/postgres';
import { startServer } from '../support/server';

const PICTURES = 50_000;

test('on PostgreSQL, moving a folder does not read the whole table', { tags: 'release' }, async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.dispose);
  const query = (sql) => queryPostgres(postgres.url, sql);
  async function withServer(use) {
    const server = await startServer({ env: { CROPUP_DATABASE_URL: postgres.url } });
    await use(server).finally(server.dispose);
    // A connection reports what it has read when it ends.
    await expect
      .poll(() => query(`SELECT pid FROM pg_stat_activity WHERE backend_type = 'client backend'`))
      .toHaveLength(1);
  }
  await withServer(async (server) => server.upload('a.jpg', await jpeg(300)));
  await query(`
    INSERT INTO "Image" SELECT (jsonb_populate_record(first, jsonb_build_object(
      'seq', n, 'id', lpad(n::text, 24, '0'), 'path', name, 'pathKey', name, 'folderKey', NULL))).*
    FROM "Image" first, generate_series(2, ${PICTURES}) n, concat('f', n / 1200, '/', n, '.jpg') name`);
  await withServer(async () => query('ANALYZE'));

  async function rowsScannedBy(use) {
    await query('SELECT pg_stat_reset()');
    await withServer(use);
    return Number(
      (await query(`SELECT seq_tup_read FROM pg_stat_user_tables WHERE relname = 'Image'`))[0].seq_tup_read,
    );
  }
  const scanned = await rowsScannedBy(async (server) => {
    const answer = await server.api('POST', '/api/folders/move', { from: 'f1', to: 'moved', limit: 1 });
    expect(await answer.json()).toMatchObject({ moved: 1, left: 1199 });
  });
  expect(scanned - (await rowsScannedBy(async () => {}))).toBeLessThan(PICTURES);
});
