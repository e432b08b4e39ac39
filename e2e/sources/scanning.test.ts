import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SIDECAR, jpeg, recordsOf } from '../moving/support';
import { failure } from '../support/client';
import { querySqlite } from '../support/databases';
import { queryPostgres, startPostgres } from '../support/postgres';
import { FOCUS, KINDS, mount, serve } from './support';

/** Bytes after a JPEG's end make each file another without encoding it again. */
async function manyFiles(count) {
  const photo = await jpeg(64, 48);
  const entry = (_, index) => [
    `${index % 7}/${index}.jpg`,
    Buffer.concat([photo, Buffer.from(String(index))]),
  ];
  return Object.fromEntries(Array.from({ length: count }, entry));
}

describe.each(['folder', 'bucket'])('scanning a %s', (kind) => {
  test('finds what is new, changed, moved and gone, and reads nothing else', async () => {
    const files = { ...(await manyFiles(5)), 'film.mp4': Buffer.alloc(100_000, 1), 'broken.jpg': 'Text' };
    const { source, server } = await mount(kind, files);
    expect(await server.status()).toMatchObject({ pictures: 5, problemCount: 1, scan: { filesListed: 7 } });
    const moved = await server.patch((await recordsOf(server))['site/2/2.jpg'].id, { focus: FOCUS });
    expect(await server.scan()).toMatchObject({ problemCount: 1, scan: { filesListed: 7, filesRead: 0 } });

    await source.put({ 'new.jpg': await jpeg(300), '0/0.jpg': await jpeg(500) });
    await source.remove('1/1.jpg');
    await source.remove('broken.jpg');
    await source.move('2/2.jpg', '9/2.jpg');
    expect(await server.scan()).toMatchObject({
      pictures: 5,
      missing: 1,
      problemCount: 0,
      scan: { filesRead: 3 },
    });
    const records = await recordsOf(server);
    expect(records).toMatchObject({
      'site/new.jpg': { width: 300 },
      'site/0/0.jpg': { width: 500 },
      'site/1/1.jpg': { missing: true },
      'site/9/2.jpg': { id: moved.id, focus: FOCUS },
    });

    const { id } = records['site/1/1.jpg'];
    await server.api('DELETE', `/api/images/${id}`);
    expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
  });

  test('a copy starts with no edits, and gets them if it turns out to be a move', async () => {
    const photo = await jpeg();
    const { source, server } = await mount(kind, { 'a.jpg': photo });
    await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS, alt: 'Moved' });
    await source.put({ 'b.jpg': photo });
    await server.scan();
    expect((await recordsOf(server))['site/b.jpg']).toMatchObject({ reviewed: false, alt: '' });
    await source.remove('a.jpg');
    await server.scan();
    expect((await recordsOf(server))['site/b.jpg']).toMatchObject({ focus: FOCUS, alt: 'Moved' });
  });

  test(
    'serves a picture that it has not come to, and goes on where it was stopped',
    { tags: 'release' },
    async () => {
      const count = 120;
      const source = await KINDS[kind]();
      await source.put({ ...(await manyFiles(count - 1)), 'z/last.jpg': await jpeg(500) });
      const first = await serve({ env: source.env });
      expect(await first.widthOf('site/z/last.jpg')).toBe(500);
      await expect
        .poll(async () => (await first.status()).scan.filesListed, { interval: 10 })
        .toBeGreaterThan(0);
      await first.stop();
      const query = (sql) => querySqlite(path.join(first.dataDir, 'cropup.db'), sql);
      const [stopped] = query('SELECT * FROM Source');
      expect(stopped).toMatchObject({
        cursor: expect.stringMatching(/\.jpg$/),
        finishedAt: null,
      });
      expect(query(`SELECT holder, failure FROM Job WHERE kind = 'scan'`)).toEqual([
        { holder: null, failure: null },
      ]);
      // A file before the cursor shows whether the listing starts there, or at the top.
      await source.put({ '0/!.jpg': await jpeg(300) });

      const second = await serve({ folder: first.folder, env: source.env });
      expect(await second.settled()).toMatchObject({ pictures: count + 1, scan: { filesRead: 1 } });
      expect(query('SELECT path FROM Image ORDER BY seq DESC LIMIT 1')).toEqual([{ path: 'site/0/!.jpg' }]);
      expect(query('SELECT count(*) AS saves FROM Save')).toEqual([{ saves: count + 1 }]);
    },
  );
});

test('a source is scanned again by itself, and only an editor may ask for that', async () => {
  const { source, server } = await mount('folder', {}, { CROPUP_SOURCE_SCAN_SECONDS: '1' });
  await source.put({ 'a.jpg': await jpeg() });
  await expect.poll(async () => Object.keys(await recordsOf(server))).toEqual(['site/a.jpg']);
  expect((await server.get('/api/sources')).status).toBe(401);
  expect(await failure(server.api('POST', '/api/sources/scan', { name: 'other' }))).toEqual([
    404,
    'not_found',
  ]);
});

test(
  'several servers on PostgreSQL scan a source once, and one takes over from another that dies',
  { tags: 'release' },
  async () => {
    const [postgres, source] = await Promise.all([startPostgres(), KINDS.folder()]);
    onTestFinished(() => postgres.dispose());
    const files = await manyFiles(150);
    await source.put({ ...files, 'a.jpg.crop.json': SIDECAR, 'a.jpg': await jpeg(), 'broken.jpg': 'Text' });
    const env = { ...source.env, CROPUP_DATABASE_URL: postgres.url, CROPUP_SOURCE_SCAN_SECONDS: '3600' };
    const servers = await Promise.all([serve({ env }), serve({ env })]);
    // Only the process that scans counts, so a second one would have taken files away from this count.
    const status = await servers[0].settled();
    expect(status).toMatchObject({
      pictures: 151,
      problemCount: 1,
      scan: { filesListed: 152, filesRead: 152 },
    });

    const late = await serve({ env });
    await source.put({ 'a.jpg': await jpeg(800, 400) });
    for (const server of [...servers, late]) await expect.poll(() => server.widthOf('site/a.jpg')).toBe(800);
    expect(await late.recordOf('site/a.jpg')).toMatchObject({ version: 2, focusSource: 'import' });
    expect((await late.status()).scan).toEqual(status.scan);

    const soon = new Date(Date.now() + 3000).toISOString();
    await queryPostgres(
      postgres.url,
      `UPDATE "Job" SET holder = 'dead', "leasedUntil" = $1 WHERE kind = 'scan'`,
      [soon],
    );
    await source.move('0/0.jpg', 'moved.jpg');
    await source.remove('1/1.jpg');
    const after = await late.scan();
    expect(after).toMatchObject({ pictures: 150, missing: 1, scan: { filesRead: 1 } });
    expect(after.scan.finishedAt > soon).toBe(true);
  },
);
