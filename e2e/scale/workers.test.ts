import { execFileSync } from 'node:child_process';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { metric } from '../support/metrics';
import { needsProgram } from '../support/needs';
import { solidPicture } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';

/** On a connection of its own, so that requests spread over the workers. */
const statusOf = (url) =>
  new Promise((resolve) =>
    get(url, { agent: false, timeout: 5000 }, (response) => resolve(response.resume().statusCode)).on(
      'error',
      resolve,
    ),
  );

test('workers share a port, edits and metrics, and a dead one is replaced', needsProgram('ps'), async () => {
  const server = await startServer({ args: ['--workers', '2'] });
  onTestFinished(() => server.dispose());
  const workers = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number))
      .flatMap(([pid, parent]) => (parent === server.pid ? [pid] : []));
  const statuses = async () => [
    ...new Set(
      await Promise.all(Array.from({ length: 10 }, () => statusOf(`${server.url}/img/thumb/a.png`))),
    ),
  ];

  const { id } = await server.upload('a.png', await solidPicture(400, 400).png().toBuffer());
  expect(await statuses()).toEqual([200]);
  expect((await metric(server, 'cache_hits_total')) + (await metric(server, 'cache_misses_total'))).toBe(10);
  await server.patch(id, { private: true });
  await expect.poll(statuses).toEqual([404]);

  const [victim] = workers();
  process.kill(victim, 'SIGKILL');
  await expect.poll(() => workers().filter((pid) => pid !== victim)).toHaveLength(2);
  expect(await statuses()).toEqual([404]);
  expect(await server.stop()).toBe(0);
});

test('two servers can start together on one new data folder', async () => {
  const folder = scratchFolder();
  const [a, b] = await Promise.all([startServer({ folder }), startServer({ folder })]);
  onTestFinished(() => a.stop().then(() => b.dispose()));
  const dot = await solidPicture(8, 8).png().toBuffer();
  await Promise.all(Array.from({ length: 20 }, (_, n) => [a, b][n % 2].upload(`${n}.png`, dot)));
  expect((await a.json('/api/images')).items).toHaveLength(20);

  const taken = await runCropUp(['serve', '--workers', '2'], { folder, env: { PORT: new URL(a.url).port } });
  expect(taken).toMatchObject({ code: 1, output: expect.stringContaining('the port is in use') });
});
