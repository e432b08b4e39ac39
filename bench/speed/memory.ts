import { setTimeout as sleep } from 'node:timers/promises';
import { finalOf } from '../../e2e/support/finals';
import { startCropUp } from '../support/cropUp';
import { printTable } from '../support/report';
import { peakDuring, residentOf } from '../support/resident';
import { runLoad, times } from './load';
import { LARGE, SMALL, autoPath, cropUpPath, newCrops, uploadAll } from './photos';

/** One server with the default settings, through its uploads and then, once the detector has ended, 5,000 crops. */
export async function measureMemory({ photos, cleanUp }) {
  const server = await startCropUp(cleanUp, { CROPUP_SUGGEST: 'on' });
  const { length: atRest } = await residentOf(server.pid);
  const peaks = [await peakDuring(server.pid, uploadAll(server, photos))];
  while ((await residentOf(server.pid)).length > atRest) await sleep(200);
  const crops = newCrops(photos, [
    ...SMALL,
    ...SMALL.map(([width, height]) => [width * 1.5, height * 1.5] as const),
    ...LARGE,
  ]);
  let count = 0;
  const next = () => cropUpPath(crops(), count++ % 3 ? 'jpeg' : 'webp');
  for (let thousand = 0; thousand < 5; thousand++) {
    peaks.push(
      await peakDuring(server.pid, runLoad(server.url, { connections: 4, next: times(1000, next) })),
    );
  }
  const route = autoPath({ name: photos[0].name, size: '1280x720' });
  peaks.push(await peakDuring(server.pid, finalOf(server, route)));
  printTable(
    'Peak memory of all processes, MB',
    ['uploads, with the detector', 'first 1,000 crops', '2nd', '3rd', '4th', '5th', 'a final of 1280 × 720'],
    [peaks],
  );
}
