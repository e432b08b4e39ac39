import { execFileSync } from 'node:child_process';
import path from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { drawing, person } from '../../lib/suggest/testing/pictures';
import { KINDS, serve } from '../sources/support';
import { querySqlite } from '../support/databases';
import { metric } from '../support/metrics';
import { needsProgram } from '../support/needs';
import { startServer } from '../support/server';
import { endLeases } from './support';

const env = { CROPUP_SUGGEST: 'on', CROPUP_WARM: 'off' };
const portrait = await sharp(drawing(person({ x: 0.7, y: 0.4 })))
  .jpeg()
  .toBuffer();

test('a batch does not wait for the detector, and gets its suggestions later, even after a crash', async () => {
  const first = await startServer({ env });
  const records = await Promise.all(Array.from({ length: 8 }, (_, n) => first.upload(`${n}.jpg`, portrait)));
  const owed = records.filter(({ suggestion }) => !suggestion);
  expect([owed.length > 2, owed.length < 8]).toEqual([true, true]);
  const [edited, trashed] = owed.slice(-2);
  await first.patch(edited.id, { focus: { x: 0.1, y: 0.1 } });
  await first.api('DELETE', `/api/images/${trashed.id}`);
  await first.stop('SIGKILL');
  endLeases(first);

  const server = await startServer({ env, folder: first.folder });
  onTestFinished(() => server.dispose());
  const sources = async () =>
    (await server.json('/api/images')).items
      .map(({ focusSource, suggestion }) => `${focusSource} ${suggestion?.source}`)
      .sort();
  await expect.poll(sources, { timeout: 60_000 }).toEqual(['editor faces', ...Array(6).fill('faces faces')]);
  expect(server.output()).not.toContain('"error"');
});

/** A server with one picture, whose detector has started and is then frozen. */
async function withFrozenDetector() {
  const server = await serve({ env });
  await server.upload('first.jpg', portrait);
  const children = execFileSync('ps', ['-o', 'pid=,args=', '--ppid', String(server.pid)], {
    encoding: 'utf8',
  });
  const detector = Number(/(\d+) .*suggest\.worker/.exec(children)[1]);
  process.kill(detector, 'SIGSTOP');
  return { server, detector };
}

const suggestedBy = (server, id) => async () => (await server.json(`/api/images/${id}`)).suggestion?.source;

test(
  'a detector that takes too long has not found nothing, and is asked again',
  { ...needsProgram('ps'), tags: 'release' },
  async () => {
    const { server } = await withFrozenDetector();
    const { id, suggestion } = await server.upload('a.jpg', portrait);
    expect(suggestion).toBeNull();
    expect(server.output()).toContain('The detector took too long');
    await expect.poll(suggestedBy(server, id), { timeout: 60_000 }).toBe('faces');
  },
);

test('a detector that dies leaves an upload’s suggestion for later', needsProgram('ps'), async () => {
  const { server, detector } = await withFrozenDetector();
  const uploads = ['a.jpg', 'b.jpg'].map((name) => server.upload(name, portrait));
  // One has answered because the other holds the detector.
  await Promise.race(uploads);
  process.kill(detector, 'SIGKILL');
  for (const record of await Promise.all(uploads)) {
    expect(record.suggestion).toBeNull();
    await expect.poll(suggestedBy(server, record.id), { timeout: 60_000 }).toBe('faces');
  }
});

test('two workers make each suggestion once', async () => {
  const source = await KINDS.folder();
  const server = await serve({
    env: { ...source.env, CROPUP_SUGGEST: 'metadata' },
    args: ['--workers', '2'],
  });
  const query = (sql) => querySqlite(path.join(server.dataDir, 'cropup.db'), sql);
  query('CREATE TABLE Made (path)');
  query(
    'CREATE TRIGGER made AFTER UPDATE OF suggestion ON Image BEGIN INSERT INTO Made VALUES (new.path); END',
  );
  const names = Array.from({ length: 24 }, (_, n) => `${n}.jpg`);
  await source.put(
    Object.fromEntries(names.map((name) => [name, Buffer.concat([portrait, Buffer.from(name)])])),
  );
  await Promise.all(names.map((name) => server.bytes(`/api/info?src=site/${name}`)));
  await expect.poll(server.status).toMatchObject({ pictures: 24, awaitingSuggestion: 0 });
  await server.stop();
  expect(query('SELECT count(*) AS made, count(DISTINCT path) AS pictures FROM Made')).toEqual([
    { made: 24, pictures: 24 },
  ]);
});

test('a source’s picture that was in the trash when its job ran gets its suggestion on its return', async () => {
  const source = await KINDS.folder();
  await source.put({ 'a.jpg': portrait });
  const first = await serve({ env: source.env });
  const { id } = await first.recordOf('site/a.jpg');
  await first.api('DELETE', `/api/images/${id}`);
  await first.stop();
  const server = await serve({ folder: first.folder, env: { ...source.env, CROPUP_SUGGEST: 'metadata' } });
  await expect.poll(() => metric(server, 'jobs_waiting{kind="suggest"}')).toBe(0);
  await server.api('POST', `/api/images/${id}/restore`, {});
  await expect.poll(suggestedBy(server, id)).toBe('none');
});
