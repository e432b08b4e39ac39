import { cpSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openSqlite } from '../../lib/store/db/sqlite';
import { signIn } from '../support/accounts';
import { apiClient } from '../support/client';
import { edgeDistance, shownWindow } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { readLibrary } from '../support/wholeLibrary';

// One data folder for each released format, with what its own version said of it. They are never edited.
const FIXTURES = path.resolve('e2e/fixtures/libraries');

test.each(readdirSync(FIXTURES))('the data folder of %s opens whole', async (version) => {
  const folder = scratchFolder();
  cpSync(path.join(FIXTURES, version, 'data'), path.join(folder, 'data'), { recursive: true });
  const { library, token, signedUrl } = JSON.parse(
    readFileSync(path.join(FIXTURES, version, 'expected.json'), 'utf8'),
  );
  const server = await startServer({ folder });
  onTestFinished(() => server.dispose());

  expect(await readLibrary(server)).toMatchObject(library);
  const banner = await shownWindow(await server.bytes('/img/banner/first name.jpg?format=png'), {
    width: 800,
    height: 600,
  });
  expect(edgeDistance(banner, { x: 0, y: 300, width: 744, height: 168 })).toBeLessThan(4);
  expect((await server.json('/api/images?q=ramp')).items).toHaveLength(1);
  expect((await server.get('/img/-/private.png')).status).toBe(404);
  const proofs = [
    server.get(signedUrl),
    signIn(server, 'admin@example.com'),
    apiClient(server.url, token).api('GET', '/api/images'),
  ];
  for (const proof of proofs) expect((await proof).status).toBe(200);
  expect(await runCropUp(['doctor'], server)).toMatchObject({ code: 0 });
});

test('a database from a newer version is refused untouched', async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'data', 'cropup.db');
  const db = await openSqlite(file);
  await db.prisma
    .$executeRaw`INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '29990101000000_future')`;
  await db.close();
  const before = readFileSync(file);

  for (const command of ['serve', 'doctor']) {
    expect(await runCropUp([command], { folder })).toMatchObject({
      code: 1,
      output: expect.stringMatching(/newer version.*29990101000000_future/),
    });
  }
  expect(readFileSync(file).equals(before)).toBe(true);
});
