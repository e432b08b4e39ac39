import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { imageTag, pathTag } from '../../lib/crop/cacheTags';
import { openDatabase } from '../../lib/store/db/open';
import { endLeases } from '../jobs/support';
import { KINDS, serve } from '../sources/support';
import { metric } from '../support/metrics';
import { startPostgres } from '../support/postgres';
import { runCropUp, startServer } from '../support/server';
import { SECRET, answering, dot, secretOf, startReceiver } from './support';

async function setUp(envFor = () => ({})) {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  return { receiver, server: await serve({ env: { ...receiver.env, ...envFor(receiver) } }) };
}

async function databaseOf(server) {
  const db = await openDatabase(`file:${path.join(server.dataDir, 'cropup.db')}`);
  onTestFinished(() => db.close());
  return db.prisma;
}

const statusOf = (server) => server.json('/api/webhooks');
const drained = (server) =>
  expect.poll(() => statusOf(server), { timeout: 60_000 }).toMatchObject({ undelivered: 0 });
const firstFailure = async (server) => (await statusOf(server)).items[0];

test('a picture’s life is told in order, and what changes nothing is not', async () => {
  const { receiver, server } = await setUp();
  const { id } = await server.upload('Städte/a.png', await dot());
  const edited = await server.patch(id, { focus: { x: 0.1, y: 0.2 } });
  await server.patch(id, { focus: { x: 0.1, y: 0.2 } });
  expect(
    (await server.api('PATCH', `/api/images/${id}`, { alt: 'late' }, { 'if-match': '"1"' })).status,
  ).toBe(412);
  await server.patch(id, { path: 'b.png', private: true, alt: 'A secret' });
  await server.api('PUT', `/api/images/${id}/original`, await dot('blue'));
  await server.api('DELETE', `/api/images/${id}`);
  await server.api('POST', `/api/images/${id}/restore`, {});
  await drained(server);

  expect(receiver.attempts.map(({ type, data }) => `${data.version} ${type}`)).toEqual([
    ...['1 image.created', '2 image.updated', '3 image.updated'],
    ...['4 image.updated', '5 image.deleted', '6 image.created'],
  ]);
  const [, edit, move] = receiver.attempts;
  expect(edit.headers['content-type']).toBe('application/json');
  expect(new Date(edit.timestamp).toISOString()).toBe(edit.timestamp);
  expect(edit.data.revision).toBe(edited.revision);
  expect(move.data).toEqual({
    ...{ id, path: 'b.png', revision: edited.revision, version: 3, private: true },
    tags: [imageTag(id), pathTag('b.png'), pathTag('/STÄDTE/A.png')],
  });
});

test('each picture of a moved folder is told of', async () => {
  const { receiver, server } = await setUp();
  for (const name of ['a', 'b']) await server.upload(`old/${name}.png`, await dot());
  await drained(server);
  await server.api('POST', '/api/folders/move', { from: 'old', to: 'new' });
  await drained(server);
  const told = receiver.attempts.slice(2).map(({ type, data }) => `${type} ${data.path}`);
  expect(told.sort()).toEqual(['image.updated new/a.png', 'image.updated new/b.png']);
});

test('a change whose event cannot be saved is not saved either', async () => {
  const { server } = await setUp();
  const { id } = await server.upload('a.png', await dot());
  const db = await databaseOf(server);
  await db.$executeRawUnsafe(
    `CREATE TRIGGER refuse BEFORE INSERT ON "Job" BEGIN SELECT RAISE(ABORT, 'no'); END`,
  );
  expect((await server.api('PATCH', `/api/images/${id}`, { alt: 'New' })).ok).toBe(false);
  expect(await server.json(`/api/images/${id}`)).toMatchObject({ alt: '', version: 1 });
});

test('a failure is listed, and sent again as the same message, with each secret and the URL’s password', async () => {
  const { receiver, server } = await setUp(({ url }) => ({
    CROPUP_WEBHOOK_URL: `${url.replace('//', '//site:pass@')}/hook?key=hidden`,
    CROPUP_WEBHOOK_SECRET: `${secretOf('next')},${SECRET}`,
  }));
  receiver.respond = answering(500, 'Out of\0order');
  await server.upload('a.png', await dot());
  await expect
    .poll(() => firstFailure(server))
    .toMatchObject({ reason: 'The receiver answered 500: Out of order' });
  const { url, items } = await statusOf(server);
  expect(url).toBe(`${receiver.url}/hook`);
  expect((await server.get('/api/webhooks')).status).toBe(401);
  receiver.respond = answering(200);
  await drained(server);

  const [first, last] = [receiver.attempts[0], receiver.attempts.at(-1)];
  expect([last.headers['webhook-id'], last.body]).toEqual([items[0].id, first.body]);
  expect(Number(last.headers['webhook-timestamp'])).toBeGreaterThan(
    Number(first.headers['webhook-timestamp']),
  );
  expect(last.headers.authorization).toBe(`Basic ${btoa('site:pass')}`);
  expect(new Webhook(secretOf('next')).verify(last.body, last.headers).type).toBe('image.created');
});

test('saves go on while the receiver hangs, and their events outlast a crash', async () => {
  const { receiver, server } = await setUp();
  const held = [];
  receiver.respond = (response) => held.push(response);
  const { id } = await server.upload('a.png', await dot());
  await expect.poll(() => held.length).toBe(1);
  await server.patch(id, { alt: 'Saved meanwhile' });
  expect(held[0].closed).toBe(false);
  await server.stop('SIGKILL');
  endLeases(server);

  receiver.attempts.length = 0;
  receiver.respond = answering(204);
  await drained(await serve({ folder: server.folder, env: receiver.env }));
  expect(receiver.attempts.map(({ type }) => type)).toEqual(['image.created', 'image.updated']);
});

test('a redirect is a failure, and 410 stops all sending until an admin retries', async () => {
  const { receiver, server } = await setUp();
  receiver.respond = answering(308, '', { location: '/hook/' });
  await server.upload('a.png', await dot());
  await expect.poll(async () => (await firstFailure(server))?.reason).toContain('a redirect to /hook/');
  receiver.respond = answering(410);
  await expect.poll(() => statusOf(server)).toMatchObject({ stopped: true });

  const { id } = await server.upload('b.png', await dot());
  await server.stop();
  await (await databaseOf(server)).job.updateMany({ data: { dueAt: new Date(0) } });
  // A server makes its first round before it listens, and ends it before it stops.
  await (await startServer({ folder: server.folder, env: receiver.env })).stop();
  expect(receiver.about(id)).toEqual([]);

  receiver.respond = answering(204);
  const restarted = await serve({ folder: server.folder, env: receiver.env });
  await restarted.api('POST', '/api/webhooks/retry');
  await drained(restarted);
  expect(receiver.about(id)).toHaveLength(1);
});

test('erasing a picture takes its name out of the events that wait', async () => {
  const { receiver, server } = await setUp();
  receiver.respond = answering(503);
  const { id } = await server.upload('a name.png', await dot());
  await server.api('DELETE', `/api/images/${id}`);
  expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
  receiver.respond = answering(204);
  await drained(server);
  expect(receiver.attempts.findLast(({ type }) => type === 'image.deleted').data).toMatchObject({
    path: null,
    tags: [imageTag(id), pathTag('a name.png')],
  });
});

test('a command without the settings leaves its events for the server, and none where no server sends', async () => {
  const { receiver, server } = await setUp();
  const silent = await serve({});
  for (const { folder } of [server, silent]) {
    mkdirSync(path.join(folder, 'in'));
    writeFileSync(path.join(folder, 'in/a.png'), await dot());
    expect(await runCropUp(['import', 'in'], { folder })).toMatchObject({ code: 0 });
  }
  await drained(server);
  expect(receiver.attempts).toMatchObject([{ type: 'image.created', data: { path: 'a.png' } }]);
  expect(await statusOf(silent)).toMatchObject({ url: null, undelivered: 0 });
});

test('a source’s file is told of as it comes, changes, goes and comes back', async () => {
  const source = await KINDS.folder();
  await source.put({ 'other.png': await dot('lime') });
  const { receiver, server } = await setUp(() => source.env);
  const put = async (colour) => source.put({ 'a.png': await dot(colour) });
  for (const change of [
    () => put('red'),
    () => put('blue'),
    () => source.remove('a.png'),
    () => put('blue'),
  ]) {
    await change();
    await server.scan();
  }
  await drained(server);
  expect(receiver.attempts.filter(({ data }) => data.path === 'site/a.png').map(({ type }) => type)).toEqual([
    'image.created',
    'image.updated',
    'image.deleted',
    'image.created',
  ]);
});

test('an edit overtakes a backlog of 100,000 new pictures', async () => {
  const { receiver, server } = await setUp();
  const { id } = await server.upload('a.png', await dot());
  await drained(server);
  const db = await databaseOf(server);
  await server.patch(id, { alt: 'Urgent' });
  await db.$executeRaw`
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)
    INSERT INTO "Job" (kind, key, data, createdAt, dueAt, leasedUntil)
    SELECT 'webhook', i, json_object('id', 'msg_' || i, 'type', 'image.created'), ${new Date()}, ${new Date(0)}, ${new Date(0)} FROM n`;
  await expect.poll(() => receiver.attempts.length).toBeGreaterThan(50);
  await server.patch(id, { alt: 'As urgent' });
  await expect.poll(() => receiver.about(id).length).toBe(3);
  expect((await statusOf(server)).undelivered).toBeGreaterThan(50_000);
});

test('two servers on SQLite deliver each event once', () => deliverOnce('SQLite'));
test('two servers on PostgreSQL deliver each event once', { tags: 'release' }, () =>
  deliverOnce('PostgreSQL'),
);

async function deliverOnce(kind) {
  const postgres = kind === 'PostgreSQL' ? await startPostgres() : undefined;
  onTestFinished(() => postgres?.dispose());
  const database = postgres ? { CROPUP_DATABASE_URL: postgres.url } : {};
  const { receiver, server } = await setUp(() => database);
  const other = await serve({ folder: server.folder, env: { ...receiver.env, ...database } });
  const picture = await dot();
  await Promise.all(Array.from({ length: 24 }, (_, n) => [server, other][n % 2].upload(`${n}.png`, picture)));
  await drained(server);
  await Promise.all([server.stop(), other.stop()]);
  const paths = receiver.attempts.map(({ data }) => data.path);
  expect([paths.length, new Set(paths).size]).toEqual([24, 24]);
}

test('with two workers and a slow receiver, a picture’s events arrive one at a time and in order', async () => {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  const server = await serve({ env: receiver.env, args: ['--workers', '2'] });
  const answered = [];
  receiver.respond = (response) => {
    const { type } = receiver.attempts.at(-1);
    // Longer than both workers take to look for due events again.
    setTimeout(() => answered.push(type) && response.end(), type === 'image.created' ? 1500 : 0);
  };
  const { id } = await server.upload('a.png', await dot());
  await server.api('DELETE', `/api/images/${id}`);
  await drained(server);
  expect(answered).toEqual(['image.created', 'image.deleted']);
});

test('an event that fails holds back its picture’s later ones, and the doctor and the metrics show it', async () => {
  const { receiver, server } = await setUp();
  receiver.respond = (response) => {
    const { type, data } = receiver.attempts.at(-1);
    answering(type === 'image.created' && data.path === 'a.png' ? 500 : 204, 'Not today')(response);
  };
  const { id } = await server.upload('a.png', await dot());
  await server.api('DELETE', `/api/images/${id}`);
  const other = await server.upload('b.png', await dot());
  await expect.poll(() => statusOf(server)).toMatchObject({ undelivered: 2, failed: 1 });
  expect(receiver.about(other.id)).toHaveLength(1);
  expect(receiver.about(id).map(({ type }) => type)).not.toContain('image.deleted');

  expect(await metric(server, 'jobs_failing{kind="webhook"}')).toBe(1);
  expect(await metric(server, 'jobs_waiting{kind="webhook"}')).toBeGreaterThan(0);
  expect((await server.run('doctor')).output).toMatch(
    /"webhook": \d waiting, 1 failing\.\n {2}a\.png: The receiver answered 500: Not today \(attempts: \d, the next at 2/,
  );
  await server.api('DELETE', '/api/webhooks/failures');
  await drained(server);
  expect(receiver.about(id).at(-1).type).toBe('image.deleted');
});
