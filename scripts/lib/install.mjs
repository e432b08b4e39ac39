import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root, runNpm } from './run.mjs';

const packagesIn = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8')).packages;

function isInstalled() {
  if (!existsSync(path.join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) =>
      name === '' || installed[name]?.version === version || (optional && !installed[name]),
  );
}

export async function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  // Prisma's range, which `engines` repeats.
  if (!(major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
    console.error(`CropUp needs Node 20.19+, 22.12+ or 24 and later. This is Node ${process.versions.node}.`);
    process.exit(1);
  }
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  // No dependency needs its install script, and some would download binaries.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--loglevel=error'];
  // Under `npm pack` or `npm install --global`, npm hands its own options down.
  await runNpm(['ci', ...flags, '--no-dry-run', '--no-global', '--prefix=.'], { quiet: true });
}
