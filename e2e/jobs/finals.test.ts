import { expect, test } from 'vitest';
import { serve } from '../sources/support';
import { BROWSER, finalOf, stageOf } from '../support/finals';
import { metric } from '../support/metrics';
import { positionPicture } from '../support/pictures';

test('two processes on one cache folder make a final once', async () => {
  const env = { CROPUP_REFINE: '', CROPUP_WARM: 'off' };
  const first = await serve({ env });
  const servers = [first, await serve({ env, folder: first.folder })];
  await first.upload('a.jpg', await positionPicture(600, 400).jpeg().toBuffer());
  const route = '/img/200x150/a.jpg';
  await first.bytes(route, BROWSER);
  const drafts = await Promise.all(servers.map((server) => server.get(route, BROWSER)));
  expect(drafts.map(stageOf)).toEqual(['draft', 'draft']);

  // Each that begins a final starts a process for it, and claims its memory.
  const claiming = new Set();
  async function waiting() {
    for (const server of servers)
      if ((await metric(server, 'claimed_memory_bytes')) > 0) claiming.add(server);
    return Promise.all(servers.map((server) => metric(server, 'idle_waiting{kind="final"}')));
  }
  await expect.poll(waiting, { timeout: 100_000 }).toEqual([0, 0]);
  expect(claiming.size).toBe(1);
  for (const server of servers) expect(stageOf(await finalOf(server, route))).toBe('final');
});
