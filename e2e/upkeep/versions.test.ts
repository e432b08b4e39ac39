import { readFileSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { releaseIf } from '../support/needs';
import { openSqlite } from '../../lib/store/db/sqlite';
import { signIn } from '../support/accounts';
import { apiClient } from '../support/client';
import { querySqlite } from '../support/databases';
import { edgeDistance, shownWindow, solidPicture } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { readLibrary } from '../support/wholeLibrary';
import {
  disposePostgres,
  UPGRADES,
  emptyPostgres,
  expectedOf,
  fixture,
  releasedLibrary,
  serve,
  withSources,
} from './support/releases';

afterAll(disposePostgres);

/** 0.1.0 had no folders or sorting, so it could not say these itself. */
const FIRST_LISTS = {
  'q=ramp': ['Städte/東京.jpg'],
  'folder=STÄDTE': ['Städte/東京.jpg'],
  'sort=name': ['private.png', 'Städte/東京.jpg'],
  'filter=no-alt': ['private.png'],
};

for (const [version, way] of UPGRADES)
  test(`the data of ${version} opens whole ${way}`, releaseIf(way.includes('PostgreSQL')), () =>
    opensWhole(version, way),
  );

async function opensWhole(version, way) {
  const { library, token, signedUrl, remoteUrl, lists = FIRST_LISTS, pending } = expectedOf(version);
  const options = await releasedLibrary(version, way);
  const server = await serve(options, remoteUrl && { CROPUP_REMOTE_HOSTS: new URL(remoteUrl).host });
  // Scans add these meanwhile.
  const isOld = (record) => !pending?.unscanned.includes(record.path);

  const found = await readLibrary(server);
  expect({ ...found, pictures: found.pictures.filter(({ record }) => isOld(record)) }).toMatchObject(library);
  const banner = await shownWindow(await server.bytes('/img/banner/first name.jpg?format=png'), {
    width: 800,
    height: 600,
  });
  expect(edgeDistance(banner, { x: 0, y: 300, width: 744, height: 168 })).toBeLessThan(4);
  for (const [query, paths] of Object.entries(lists)) {
    const { items } = await server.json(`/api/images?${query}`);
    expect(
      items.filter(isOld).map((each) => each.path),
      query,
    ).toEqual(paths);
  }
  expect((await server.get('/img/-/private.png')).status).toBe(404);
  const proofs = [
    server.get(signedUrl),
    signIn(server, 'admin@example.com'),
    apiClient(server.url, token).api('GET', '/api/images'),
  ];
  for (const proof of proofs) expect((await proof).status).toBe(200);
  if (remoteUrl) expect(await server.json(`/api/info?src=${remoteUrl}`)).toMatchObject({ alt: 'A logo' });
  if (options.env.CROPUP_SOURCES) {
    expect((await server.get('/img/thumb/site/team/edited.png')).status).toBe(200);
    expect((await server.json('/api/sources')).items.find(({ name }) => name === 'site')).toMatchObject({
      missing: 1,
      problems: [{ path: 'site/broken.png' }],
    });
  }
  expect(await runCropUp(['doctor'], options)).toMatchObject({ code: 0 });

  const { record } = library.pictures.find((each) => each.record.private);
  await server.patch(record.id, { private: false });
  expect((await server.json(`/api/images/${record.id}/history`)).items.slice(0, 2)).toMatchObject([
    { private: false },
    { private: true },
  ]);
}

describe('on SQLite', () => testLoading(async () => ({})));
describe('on PostgreSQL', { tags: 'release' }, () => testLoading(emptyPostgres));

function testLoading(emptyDatabase) {
  test.each(readdirSync(fixture('exports')))('the export of %s loads', async (version) => {
    const options = { folder: scratchFolder(), env: await emptyDatabase() };
    const server = await serve(options);
    expect(await runCropUp(['import', fixture('exports', version)], options)).toMatchObject({ code: 0 });
    const LASTING = [
      'id',
      'path',
      'revision',
      'alt',
      'private',
      'rotation',
      'caption',
      'credit',
      'copyright',
      'tags',
    ];
    const lasting = ({ pictures }) =>
      pictures
        .filter(({ record }) => !record.deletedAt && !record.missing)
        .map(({ record, sha256 }) => ({
          sha256,
          ...Object.fromEntries(Object.entries(record).filter(([field]) => LASTING.includes(field))),
        }))
        .sort((a, b) => a.id.localeCompare(b.id));
    expect(lasting(await readLibrary(server))).toMatchObject(lasting(expectedOf(version).library));
  });

  test.each(readdirSync(fixture('edits')))('the edits file %s loads', async (name) => {
    const version = path.basename(name, '.json');
    const { folder, env } = withSources(version);
    const options = { folder, env: { ...env, ...(await emptyDatabase()) } };
    const server = await serve(options);
    const file = fixture('edits', name);
    const { pictures } = JSON.parse(readFileSync(file, 'utf8'));
    await server.upload('rotated.jpg', readFileSync(fixture('exports', version, 'originals/rotated.jpg')));
    expect(await runCropUp(['import', file], options)).toMatchObject({ code: 0 });

    const shown = pictures.filter((each) => /^(rotated|site\/(late|team))/.test(each.path));
    expect(shown).toHaveLength(3);
    await expect
      .poll(async () => (await server.json('/api/images')).items)
      .toEqual(expect.arrayContaining(shown.map((each) => expect.objectContaining(each))));
    // The rest wait for their files, and are written out again with the others.
    expect(await runCropUp(['export', '--edits', 'again.json'], options)).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(path.join(folder, 'again.json'), 'utf8')).pictures).toEqual(pictures);
  });
}

test('what a server of an older version saved after the migration is listed where it belongs', async () => {
  const first = await startServer();
  const dot = await solidPicture(8, 8).png().toBuffer();
  await first.upload('one/a.png', dot);
  await first.stop();
  const file = path.join(first.dataDir, 'cropup.db');
  querySqlite(file, `UPDATE "Image" SET path = 'two/a.png', "pathKey" = 'two/a.png'`);
  // As many as are ever kept.
  querySqlite(
    file,
    `WITH RECURSIVE n(i) AS (SELECT 2 UNION SELECT i + 1 FROM n WHERE i < 1100) INSERT INTO "Change" SELECT i, 'gone' || i, NULL FROM n`,
  );
  const server = await startServer({ folder: first.folder });
  onTestFinished(() => server.dispose());
  expect((await server.json('/api/images?folder=two')).items).toHaveLength(1);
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
