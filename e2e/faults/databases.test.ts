import { setTimeout as sleep } from 'node:timers/promises';
import { describe, test } from 'vitest';
import { PASSWORD, browserOf, cookieOf, signIn } from '../support/accounts';
import { failure } from '../support/client';
import { DATABASES } from '../support/databases';
import { solidPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';

const SEED = 20130411;
/** Longer than any of the server's own waits for the database. */
const LONG_MS = 17_000;

const dot = (number) =>
  solidPicture(8 + (number % 200), 8)
    .png()
    .toBuffer();

async function serverOn(name, onTestFinished) {
  const database = await DATABASES[name]();
  const server = await startServer(database.options);
  onTestFinished(() => server.dispose().then(database.dispose));
  return { server, database };
}

/** Each goes through the life of one thing, and notes what every success has promised. */
function writers(server, promises) {
  const promise = (key, sql, count) => promises.set(key, { sql: `SELECT 1 FROM ${sql}`, count });
  async function succeed(pending) {
    const response = await pending;
    const body = await response.text();
    if (!response.ok)
      throw Object.assign(new Error(`${response.url}: ${response.status} ${body}`), {
        status: response.status,
      });
    return { ...(body && JSON.parse(body)), cookie: cookieOf(response) };
  }
  /** A removal that fails may have happened or not. */
  async function remove(key, sql, pending) {
    for (const each of promises.keys()) if (each.startsWith(key)) promises.delete(each);
    await succeed(pending);
    promise(key, sql, 0);
  }

  return [
    async function picture(number) {
      const { id } = await succeed(server.tryUpload(`${number}.png`, await dot(number)));
      const saved = (version, condition) =>
        promise(
          `${id} ${version}`,
          `"Save" WHERE "imageId" = '${id}' AND version = ${version} AND ${condition}`,
          1,
        );
      const route = `/api/images/${id}`;
      saved(1, `action = 'upload'`);
      await succeed(server.api('PATCH', route, { alt: 'Changed', private: true }));
      saved(2, `alt = 'Changed' AND private`);
      await succeed(server.api('PUT', `${route}/original`, await dot(number + 1)));
      saved(3, `action = 'replace'`);
      await succeed(server.api('POST', `${route}/history/1/restore`));
      saved(4, `alt = ''`);
      await succeed(server.api('DELETE', route));
      saved(5, `action = 'trash'`);
      if (number % 2)
        return remove(id, `"Image" WHERE id = '${id}'`, server.api('DELETE', `/api/trash/${id}`));
      await succeed(server.api('POST', `${route}/restore`));
      saved(6, `action = 'restore'`);
    },
    async function token(number) {
      const { id } = await succeed(server.api('POST', '/api/tokens', { name: `${number}` }));
      const row = `"ApiToken" WHERE id = '${id}'`;
      promise(id, row, 1);
      if (number % 2) await remove(id, row, server.api('DELETE', `/api/tokens/${id}`));
    },
    async function account(number) {
      const email = `${number}@example.com`;
      const { id } = await succeed(
        server.api('POST', '/api/users', { name: 'Editor', email, password: PASSWORD }),
      );
      promise(id, `"User" WHERE id = '${id}'`, 1);
      const { cookie } = await succeed(signIn(server, email));
      const session = `"Session" WHERE "userId" = '${id}'`;
      promise(`session ${id}`, session, 1);
      if (number % 2)
        await remove(`session ${id}`, session, browserOf(server, cookie)('DELETE', '/api/session'));
    },
  ];
}

describe.concurrent.each(Object.keys(DATABASES))('%s', (name) => {
  test(
    'a held lock fails a save and readiness, stalls nothing else, and leaves nothing behind',
    { tags: name === 'PostgreSQL' ? 'release' : [] },
    async ({ expect, onTestFinished }) => {
      const { server, database } = await serverOn(name, onTestFinished);
      const { id } = await server.upload('a.png', await dot(0));
      const release = await database.faults.lock();

      // More of them than there are connections.
      let answered = 0;
      const saves = Array.from({ length: 12 }, () =>
        failure(server.api('PATCH', `/api/images/${id}`, { alt: 'Refused' })).finally(() => answered++),
      );
      expect(await failure(server.get('/api/health/ready'))).toEqual([503, 'unavailable']);
      for (const route of ['/api/health/live', '/img/thumb/a.png'])
        expect((await server.get(route)).status).toBe(200);
      expect([(await server.json('/api/images')).items.length, answered]).toEqual([1, 0]);
      expect(await Promise.all(saves)).toEqual(Array(12).fill([503, 'unavailable']));

      await release();
      expect((await server.api('POST', '/api/tokens', { name: 'After' })).status).toBe(201);
      expect(await database.query('SELECT name FROM "ApiToken"')).toEqual([{ name: 'After' }]);
      expect(await server.patch(id, { alt: 'Saved' })).toMatchObject({ version: 2 });
      expect(await database.query('SELECT alt FROM "Image"')).toEqual([{ alt: 'Saved' }]);
      expect((await server.get('/api/health/ready')).status).toBe(200);
    },
  );

  test(
    'under seeded faults every success is stored, and it recovers by itself',
    { tags: 'release', timeout: 240_000 },
    async ({ expect, onTestFinished }) => {
      const { server, database } = await serverOn(name, onTestFinished);
      await server.upload('first.png', await dot(0));
      let state = SEED;
      const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
      const promises = new Map();
      const refusals = [];
      let isRunning = true;
      let count = 0;
      const [picture, token, account] = writers(server, promises);
      const working = [picture, picture, picture, token, account].map(async (write, index) => {
        for (let number = index * 100_000; isRunning; number++) {
          await write(number).catch((error) => refusals.push(error));
          await sleep(write === account ? 400 : 40);
        }
      });

      const faults = Object.entries(database.faults);
      for (let round = 0; round < 40; round++) {
        await sleep(random() * 400);
        const [fault, begin] =
          round === 20 ? ['long', database.faults.pause] : faults[Math.floor(random() * faults.length)];
        const end = await begin();
        await sleep(fault === 'long' ? LONG_MS : random() * 400);
        await end();
      }
      isRunning = false;
      await Promise.all(working);

      expect(
        refusals.filter(({ status }) => status !== 503).map(({ message }) => message),
        server
          .output()
          .match(/.*"error".*/g)
          ?.at(-1),
      ).toEqual([]);
      expect([refusals.length > 0, promises.size > 50]).toEqual([true, true]);
      await expect.poll(async () => (await server.get('/api/health/ready')).status).toBe(200);
      for (const write of [picture, token, account]) await write(900_000 + count++);
      for (const { sql, count: expected } of promises.values())
        expect(await database.query(sql), sql).toHaveLength(expected);
      // No record has lost its file to the clean-up after a commit that only seemed to fail.
      expect(await runCropUp(['doctor'], { ...database.options, folder: server.folder })).toMatchObject({
        code: 0,
      });
    },
  );
});

test('SQLite is past the version whose checkpoints could lose a write', async ({
  expect,
  onTestFinished,
}) => {
  const { database } = await serverOn('SQLite', onTestFinished);
  const [{ version }] = await database.query('SELECT sqlite_version() AS version');
  expect(version.localeCompare('3.51.3', 'en', { numeric: true })).toBeGreaterThanOrEqual(0);
});
