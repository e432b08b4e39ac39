import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder, startServer } from '../../e2e/support/server';
import type { SourceStatus } from '../../lib/support/apiTypes';
import { alternate, describeMachine, printTable, timed } from '../support/report';
import { peakDuring } from '../support/resident';
import { completeRecords, writePictures } from './folder';

// npm run bench:sources -- [files] [seconds of the first scan]
const [COUNT = 100_000, FIRST_SCAN_SECONDS = 40] = process.argv.slice(2).map(Number);
const START_ROUNDS = 5;

/** Counts the pictures that the process opens, whatever CropUp's own counter says. */
const OPEN_PROBE = `const fs = require('fs');
let opened = 0;
for (const owner of [fs, fs.promises]) {
  for (const name of ['open', 'readFile', 'createReadStream'].filter((each) => owner[each])) {
    const real = owner[name];
    owner[name] = (file, ...rest) => (String(file).endsWith('.jpg') && opened++, real(file, ...rest));
  }
}
require('module').syncBuiltinESMExports();
process.on('exit', () => fs.writeSync(2, 'opened ' + opened + '\\n'));`;

type Server = Awaited<ReturnType<typeof startServer>>;

function start(folder: string): Promise<Server> {
  const probe = `--require ${JSON.stringify(path.join(folder, 'probe.cjs'))}`;
  return startServer({ folder, args: ['public'], env: { MALLOC_ARENA_MAX: '', NODE_OPTIONS: probe } });
}

function makeSite(count: number): string {
  const folder = scratchFolder();
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(path.join(folder, 'probe.cjs'), OPEN_PROBE);
  writePictures(path.join(folder, 'public'), count);
  return folder;
}

/** Follows the scan that every start begins, until it ends or the time is up. */
async function measureScan(folder: string, seconds = Infinity) {
  const beganAt = new Date().toISOString();
  const server = await start(folder);
  const began = performance.now();
  let status: SourceStatus;
  const follow = async () => {
    do {
      await sleep(250);
      [status] = (await server.json('/api/sources')).items;
      if (status.error) throw new Error(status.error);
    } while (!(status.scan.finishedAt > beganAt) && performance.now() - began < seconds * 1000);
  };
  const megabytes = await peakDuring(server.pid, follow()).catch((error: unknown) =>
    server.stop().then(() => Promise.reject(error)),
  );
  const took = (performance.now() - began) / 1000;
  await server.stop();
  // The launcher reports too.
  const opened = Math.max(
    ...[...server.output().matchAll(/opened (\d+)/g)].map(([, count]) => Number(count)),
  );
  return { listed: status.scan.filesListed, opened, took, megabytes };
}

const startTime = (folder: string, isFirst: boolean) => async () => {
  if (isFirst) rmSync(path.join(folder, 'data'), { recursive: true, force: true });
  let server: Server;
  const ms = await timed(async () => {
    server = await start(folder);
    await server.json('/api/health');
  });
  await server.stop();
  return ms;
};

const counts = [0, Math.ceil(COUNT / 10), COUNT];
const [none, tenth, all] = counts.map(makeSite);
const compareStarts = async (isFirst: boolean) => {
  const ms = await alternate(START_ROUNDS, { none: startTime(none, isFirst), all: startTime(all, isFirst) });
  return [isFirst ? 'First start' : 'With every record', ms.none, ms.all, (ms.all / ms.none).toFixed(2)];
};

const starts = [await compareStarts(true)];
rmSync(path.join(all, 'data'), { recursive: true });
const scans: (string | number)[][] = [];
const firstPeaks: Record<string, number> = {};
for (const [folder, count, seconds] of [
  [tenth, counts[1], FIRST_SCAN_SECONDS / 2],
  [all, COUNT, FIRST_SCAN_SECONDS],
] as const) {
  const first = await measureScan(folder, seconds);
  await completeRecords(path.join(folder, 'data'), path.join(folder, 'public'), count);
  const again = await measureScan(folder);
  if (again.listed !== count) throw new Error(`The rescan listed ${again.listed} of ${count} files.`);
  for (const [name, { listed, opened, took, megabytes }] of Object.entries({
    'First scan': first,
    Rescan: again,
  })) {
    firstPeaks[name] ??= megabytes;
    const ratio = (megabytes / firstPeaks[name]).toFixed(2);
    scans.push([name, String(count), String(listed), String(opened), listed / took, megabytes, ratio]);
  }
}
starts.push(await compareStarts(false));

console.log(describeMachine());
printTable('Milliseconds until the server answers', ['Start', 'No files', `${COUNT} files`, 'Ratio'], starts);
printTable(
  'Scans of JPEGs of 160 × 120. A first scan is stopped when its time is up, and the other records are copied in.',
  ['Scan', 'Files', 'Listed', 'Pictures opened', 'Files a second', 'Peak MB', `Against ${counts[1]}`],
  scans,
);
