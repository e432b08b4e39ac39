import { setTimeout as sleep } from 'node:timers/promises';
import { BROWSER } from '../../e2e/support/finals';
import { metric } from '../../e2e/support/metrics';
import { startCropUp } from '../support/cropUp';
import { median, percentile, printTable } from '../support/report';
import { during, runLoad, times } from './load';
import { SMALL, autoPath, cropUpPath, newCrops, uploadAll } from './photos';

const DRAFTS = 1000;
const ROUNDS = 5;

/** How much a full backlog of finals slows visitors. A restart empties it, so the two cases can alternate. */
export async function measureBacklog({ photos, cleanUp }) {
  let server = await startCropUp(cleanUp, {});
  await uploadAll(server, photos);
  const crops = newCrops(photos, SMALL);
  const hit = cropUpPath({ name: photos[0].name, size: '320x-' }, 'webp');
  const askForCrops = (ms: number) =>
    runLoad(server.url, { connections: 4, next: during(ms, () => cropUpPath(crops(), 'jpeg')) });
  async function measure() {
    // Time for a final to get under way.
    await sleep(500);
    const { latencies } = await runLoad(server.url, {
      connections: 16,
      pauseMs: 10,
      next: during(2000, () => hit),
    });
    return { p99: percentile(latencies, 0.99), rate: (await askForCrops(2000)).perSecond };
  }

  const results = { empty: [], full: [] };
  const waiting = [];
  for (let round = 0; round < ROUNDS; round++) {
    await server.stop();
    server = await startCropUp(cleanUp, {}, server.folder);
    await Promise.all([server.bytes(hit), askForCrops(1500)]);
    results.empty.push(await measure());
    // Only a draft that is asked for again gets a final.
    for (let ask = 0; ask < 2; ask++) {
      const drafts = newCrops(photos, [[800, 533]]);
      await runLoad(server.url, {
        connections: 4,
        headers: BROWSER,
        next: times(DRAFTS, () => autoPath(drafts())),
      });
    }
    await askForCrops(1000);
    results.full.push(await measure());
    waiting.push(await metric(server, 'finals_waiting'));
  }
  await server.stop();
  const row = (label: string, field: string) => {
    const [empty, full] = Object.values(results).map((list) => median(list.map((result) => result[field])));
    return [label, empty, full, `${(full / empty).toFixed(2)} ×`];
  };
  printTable(
    `With ${Math.min(...waiting)} finals waiting`,
    ['case', 'none waiting', 'a full backlog', 'ratio'],
    [row('new crops a second', 'rate'), row('p99 of hits, ms', 'p99')],
  );
}
