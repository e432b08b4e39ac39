// The CPU of a function's first request: a Next.js app with one route, started anew for each photo.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { freePort, withServer, writeFiles } from '../../e2e/packages/support/programs';
import { BROWSER } from '../../e2e/support/finals';
import { scratchFolder } from '../../e2e/support/server';
import { readPhotos } from '../speed/photos';
import { describeMachine, median, printTable } from '../support/report';
import { cpuSecondsOf } from '../support/resident';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npm run bench:handler -- <folder of JPEG photos>');
  process.exit(2);
}
const photos = readPhotos(folder);
console.log(`${photos.length} photos on ${describeMachine()}`);

const site = scratchFolder();
const installed = (name: string) => JSON.stringify(pathToFileURL(path.resolve('dist/node', name)));
const loading = (name: string) => `(await import(/* webpackIgnore: true */ ${installed(name)}))`;
symlinkSync(path.resolve('node_modules'), path.join(site, 'node_modules'), 'junction');
writeFiles(site, {
  ...Object.fromEntries(photos.map(({ name, bytes }) => [`public/${name}`, bytes])),
  'app/api/img/route.js': `export const GET = async (request) => ${loading('handler.js')}.createHandler()(request);`,
  'app/api/empty/route.js': `export const GET = (request) => new Response(request.url);`,
});
const next = 'node_modules/next/dist/bin/next';
execFileSync(process.execPath, [next, 'build', '--webpack'], { cwd: site, stdio: 'pipe' });
writeFiles(site, { 'start.js': `require('next/dist/bin/next');` });

/** The CPU seconds of one request to a server that has just started, and has nothing cached. */
async function firstRequest(route: string): Promise<number> {
  const TMPDIR = path.join(site, 'tmp');
  rmSync(TMPDIR, { recursive: true, force: true });
  mkdirSync(TMPDIR);
  let seconds;
  async function use({ pid, bytes }) {
    // Next.js goes on loading after it says that it is ready.
    await sleep(2500);
    const before = await cpuSecondsOf(pid);
    await bytes(route, BROWSER);
    seconds = (await cpuSecondsOf(pid)) - before;
  }
  await withServer(site, ['start.js', 'start', '-H', '127.0.0.1', '-p', await freePort()], use, { TMPDIR });
  return seconds;
}

const [empty, crops] = [await firstRequest('/api/empty'), []];
for (const { name } of photos) crops.push(await firstRequest(`/api/img?src=${name}&args=400x300`));
printTable(
  'CPU seconds of a first request, beyond the start of Next.js',
  ['an empty route', 'a 400 × 300 AVIF: median', 'most'],
  [[empty, median(crops), Math.max(...crops)].map((seconds) => seconds.toFixed(2))],
);
rmSync(site, { recursive: true });
