import { readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { browserOf, signIn } from '../support/accounts';
import { apiClient } from '../support/client';
import { filesUnder } from '../support/files';
import { positionPicture, solidPicture } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';
import { startBackends } from '../support/setups';
import { fillLibrary, readLibrary } from '../support/wholeLibrary';

async function started(options = {}) {
  const server = await startServer(options);
  onTestFinished(() => server.dispose());
  return { ...server, env: options.env };
}

async function restoredFrom(backup, env = {}) {
  const folder = scratchFolder();
  expect(await runCropUp(['restore', backup], { folder, env })).toMatchObject({ code: 0 });
  return started({ folder, env });
}

test(
  'a library moves whole from SQLite and disk to PostgreSQL and S3, and back',
  { tags: 'release' },
  async () => {
    const backends = await startBackends();
    onTestFinished(() => backends.dispose());
    let server = await started();
    const { cookie, token, signedUrl } = await fillLibrary(server);

    for (const env of [backends.env, {}]) {
      const before = await readLibrary(server);
      const crop = await server.bytes('/img/thumb/first name.jpg');
      expect(await runCropUp(['backup', 'saved'], server)).toMatchObject({ code: 0 });
      server = await restoredFrom(path.join(server.folder, 'saved'), env);

      expect(await readLibrary(server)).toEqual(before);
      expect(await server.bytes('/img/thumb/first name.jpg')).toEqual(crop);
      expect((await server.json('/api/images?q=stadte')).items).toHaveLength(1);
      const proofs = [
        browserOf(server, cookie)('GET', '/api/users'),
        apiClient(server.url, token).api('GET', '/api/images'),
      ];
      for (const proof of [...proofs, server.get(signedUrl), signIn(server, 'admin@example.com')])
        expect((await proof).status).toBe(200);
      await server.upload(`${crypto.randomUUID()}.png`, await solidPicture(8, 8).png().toBuffer());
      expect(await runCropUp(['doctor'], server)).toMatchObject({ code: 0 });
    }
  },
);

test('a backup made during uploads and erasures is consistent, and can be brought up to date', async () => {
  const server = await started();
  const dot = await solidPicture(8, 8).png().toBuffer();
  let isBackingUp = true;
  const churn = (async () => {
    for (let n = 0, previous; isBackingUp; n++) {
      const { id } = await server.upload(`${n}.png`, dot, { alt: 'Saved twice' });
      if (n % 2)
        for (const route of ['images', 'trash']) await server.api('DELETE', `/api/${route}/${previous}`);
      previous = id;
    }
  })();
  // The library fills while the process starts.
  const backup = await runCropUp(['backup', 'saved'], { ...server, fresh: true });
  isBackingUp = false;
  await churn;
  expect(backup).toMatchObject({ code: 0 });
  const during = await readLibrary(await restoredFrom(path.join(server.folder, 'saved')));
  expect(during.pictures.length).toBeGreaterThan(0);
  for (const { record, history } of during.pictures) expect(history).toHaveLength(record.version);

  expect(await runCropUp(['backup', 'saved'], server)).toMatchObject({ code: 0 });
  expect(await readLibrary(await restoredFrom(path.join(server.folder, 'saved')))).toEqual(
    await readLibrary(server),
  );
});

test('neither command overwrites what is not its own', async () => {
  const server = await started();
  await fillLibrary(server);
  const before = await readLibrary(server);
  expect(await runCropUp(['backup', 'data'], server)).toMatchObject({
    code: 1,
    output: expect.stringMatching(/neither empty nor/),
  });
  await runCropUp(['backup', 'saved'], server);
  expect(await runCropUp(['restore', 'saved'], server)).toMatchObject({
    code: 1,
    output: expect.stringMatching(/already has pictures/),
  });
  expect(await runCropUp(['restore', '.'], server)).toMatchObject({
    code: 1,
    output: expect.stringMatching(/not a finished backup/),
  });
  expect(await readLibrary(server)).toEqual(before);
});

test('the doctor rebuilds levels, names what is lost, and deletes a spare original only when told to', async () => {
  const server = await started();
  await server.upload('a.jpg', await positionPicture(800, 600).jpeg().toBuffer());
  const [original] = filesUnder(server.dataDir, 'originals');
  const levels = filesUnder(server.dataDir, 'levels');
  rmSync(path.join(server.dataDir, 'levels'), { recursive: true });
  const spare = original.replace(/.{8}$/, '00000000');
  writeFileSync(spare, 'left by a crash');
  utimesSync(spare, 0, 0);

  expect(await runCropUp(['doctor'], server)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/has no record.*rebuilt for: 1/s),
  });
  expect([filesUnder(server.dataDir, 'levels'), filesUnder(server.dataDir, 'originals').length]).toEqual([
    levels,
    2,
  ]);

  writeFileSync(original, readFileSync(original).reverse());
  for (const command of [
    ['doctor', '--prune'],
    ['backup', 'saved'],
  ]) {
    expect(await runCropUp(command, server)).toMatchObject({
      code: 1,
      output: expect.stringMatching(/a\.jpg: the original .* is damaged/),
    });
  }
  expect(filesUnder(server.dataDir, 'originals')).toEqual([original]);
});

test('run on the wrong library, a backup and the doctor fail and destroy nothing', async () => {
  const [server, other] = await Promise.all([started(), started()]);
  await fillLibrary(server);
  await runCropUp(['backup', 'saved'], server);
  const saved = path.join(server.folder, 'saved');
  const originals = filesUnder(server.dataDir, 'originals');
  for (const file of originals) utimesSync(file, 0, 0);
  const database = readFileSync(path.join(saved, 'cropup.db'));

  for (const [args, env, message] of [
    [['backup', saved], { CROPUP_DATA_DIR: 'nowhere' }, /There is no library at/],
    [['backup', saved], { CROPUP_DATA_DIR: other.dataDir }, /the backup of another library/],
    [['doctor', '--prune'], { DATABASE_URL: 'file:nowhere.db' }, /There is no library at/],
    [
      ['doctor', '--prune'],
      { DATABASE_URL: `file:${other.dataDir}/cropup.db` },
      /Most originals have no record/,
    ],
  ]) {
    expect(await runCropUp(args, { folder: server.folder, env })).toMatchObject({
      code: 1,
      output: expect.stringMatching(message),
    });
  }
  expect([
    filesUnder(server.dataDir, 'originals'),
    readFileSync(path.join(saved, 'cropup.db')).equals(database),
  ]).toEqual([originals, true]);
});
