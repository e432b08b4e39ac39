import { cpSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SIDECAR, jpeg, recordsOf, writeFiles } from '../moving/support';
import { scratchFolder } from '../support/server';
import { startReceiver } from '../webhooks/support';
import { serve } from './support';

const FILES = {
  ...{ 'a.jpg': await jpeg(400), 'a.jpg.crop.json': SIDECAR, 'app.js': 'go()' },
  ...{ 'changed.jpg': await jpeg(120), 'deleted.jpg': await jpeg(130), 'moved.jpg': await jpeg(140) },
};

/** Servers on one database, each of which has the folder at the same path, as containers do. */
function replicas(env = {}) {
  const folder = scratchFolder();
  const rootOf = (name) => path.join(folder, name, 'public');
  writeFiles(rootOf('old'), FILES);
  const settings = {
    CROPUP_DATA_DIR: path.join(folder, 'data'),
    CROPUP_SOURCE_SCAN_SECONDS: '3600',
    CROPUP_WARM: 'off',
    ...env,
  };
  async function start(name) {
    const server = await serve({ folder: path.join(folder, name), args: ['public'], env: settings });
    await server.settled();
    return server;
  }
  return { rootOf, start };
}

test.each([
  ['keeps the files’ times reads none', true, 0],
  ['has other times reads each once', false, 5],
])('a copy that %s', async (_, preserveTimestamps, filesRead) => {
  const { rootOf, start } = replicas();
  await (await start('old')).stop();
  // A checkout is never within a second of the one before.
  await new Promise((resolve) => setTimeout(resolve, preserveTimestamps ? 0 : 1000));
  cpSync(rootOf('old'), rootOf('new'), { recursive: true, preserveTimestamps });
  const read = [];
  for (const name of ['new', 'old', 'new']) {
    const server = await start(name);
    read.push((await server.status()).scan.filesRead);
    await server.stop();
  }
  expect(read).toEqual([filesRead, 0, 0]);
});

test('during a rolling deploy each change is told once, and going back to the old copy works', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const { rootOf, start } = replicas(receiver.env);
  const old = await start('old');
  const drained = (server) =>
    expect.poll(() => server.json('/api/webhooks')).toMatchObject({ undelivered: 0 });
  await drained(old);
  receiver.attempts.length = 0;

  const root = rootOf('new');
  cpSync(rootOf('old'), root, { recursive: true });
  const sidecar = { Default: { Gravity: { X: 0.1, Y: 0.1 }, Relative: true } };
  writeFiles(root, {
    'changed.jpg': await jpeg(150),
    'added.jpg': await jpeg(160),
    'a.jpg.crop.json': sidecar,
  });
  rmSync(path.join(root, 'deleted.jpg'));
  renameSync(path.join(root, 'moved.jpg'), path.join(root, 'there.jpg'));
  const fresh = await start('new');
  const names = ['a.jpg', 'changed.jpg', 'added.jpg', 'deleted.jpg', 'there.jpg', 'moved.jpg'];
  const info = (server) =>
    Promise.all(names.map(async (src) => (await (await server.get(`/api/info?src=${src}`)).json()).width));
  await info(fresh);
  expect(await info(old)).toEqual([400, 150, 160, undefined, 140, 140]);
  // Now it is the old copy that scans.
  await fresh.stop();
  await old.scan();
  await drained(old);
  expect(receiver.attempts.map(({ type, data }) => `${type} ${data.path}`).sort()).toEqual([
    ...['image.created added.jpg', 'image.deleted deleted.jpg'],
    ...['image.updated a.jpg', 'image.updated changed.jpg', 'image.updated there.jpg'],
  ]);

  await old.stop();
  expect(await recordsOf(await start('old'))).toMatchObject({
    ...{ 'a.jpg': { focus: { x: 0.75 } }, 'changed.jpg': { width: 120 }, 'added.jpg': { missing: true } },
    ...{ 'deleted.jpg': { missing: false }, 'moved.jpg': { missing: false } },
  });
});
