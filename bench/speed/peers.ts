import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { daemon, freePort } from '../../e2e/support/daemon';
import type { Photo } from './photos';

const IPX = 'ipx@4.1.0';
// Outside the checkout, so that the peers never become dependencies. It is kept for the next run.
export const FOLDER = path.join(tmpdir(), `cropup-bench-peers-${process.getuid?.() ?? ''}`);
const NEXT = path.resolve('node_modules/next/dist/bin/next');
const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' };

function folderWith(name: string, photos: Photo[]): string {
  const folder = path.join(FOLDER, name);
  rmSync(path.join(folder, 'public'), { recursive: true, force: true });
  mkdirSync(path.join(folder, 'public'), { recursive: true });
  for (const { name: file, bytes } of photos) writeFileSync(path.join(folder, 'public', file), bytes);
  cpSync('bench/speed/peers', folder, { recursive: true });
  return folder;
}

async function start(cwd: string, args: string[], variables = {}) {
  const port = await freePort();
  const server = daemon(process.execPath, args, {
    cwd,
    env: { ...env, ...variables, PORT: String(port) },
    ready: /Ready/,
  });
  await server.start();
  return { url: `http://127.0.0.1:${port}`, stop: server.stop };
}

export function installPeer(cwd: string, spec: string): void {
  mkdirSync(cwd, { recursive: true });
  if (existsSync(path.join(cwd, 'node_modules', spec.replace(/@[^@]+$/, '')))) return;
  execFileSync('npm', ['install', '--prefix', cwd, '--ignore-scripts', '--no-audit', spec], { cwd });
}

export function startIpx(photos: Photo[]) {
  const cwd = folderWith(IPX, photos);
  installPeer(cwd, IPX);
  return start(cwd, ['ipx.mjs']);
}

/** The same app also mounts CropUp's route handler, on the library in `dataDir`. */
export function startNext(photos: Photo[], dataDir: string) {
  const cwd = folderWith('next', photos);
  for (const name of ['node_modules', '.next'])
    rmSync(path.join(cwd, name), { recursive: true, force: true });
  symlinkSync(path.resolve('node_modules'), path.join(cwd, 'node_modules'), 'junction');
  mkdirSync(path.join(cwd, 'pages'), { recursive: true });
  writeFileSync(path.join(cwd, 'pages/index.js'), 'export default function Page() { return null; }');
  writeFileSync(
    path.join(cwd, 'next.config.mjs'),
    'export default { images: { imageSizes: [320], qualities: [80] } };',
  );
  const runtime = JSON.stringify(pathToFileURL(path.resolve('dist/node/runtime.js')));
  mkdirSync(path.join(cwd, 'app/api/img'), { recursive: true });
  writeFileSync(
    path.join(cwd, 'app/api/img/route.js'),
    `export const GET = async (request) => (await import(/* webpackIgnore: true */ ${runtime})).webHandler(request);`,
  );
  execFileSync(process.execPath, [NEXT, 'build', '--webpack'], { cwd, env, stdio: 'pipe' });
  return start(cwd, [NEXT, 'start', '-H', '127.0.0.1'], { CROPUP_DATA_DIR: dataDir, CROPUP_SUGGEST: 'off' });
}

export function startBare(bodies: Buffer[]) {
  const cwd = folderWith(
    'bare',
    bodies.map((bytes, index) => ({ name: String(index), bytes })),
  );
  return start(cwd, ['bare.mjs']);
}
