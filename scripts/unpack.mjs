// Lays out the package in a folder, with its dependencies at the versions of the lock file. The Dockerfile runs it.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root, run, runNpm } from './lib/run.mjs';

const [given] = process.argv.slice(2);
if (!given || existsSync(given)) {
  console.error('Usage: node scripts/unpack.mjs <a folder that does not exist yet>');
  process.exit(2);
}
const target = path.resolve(given);
mkdirSync(target, { recursive: true });

const scratch = mkdtempSync(path.join(tmpdir(), 'cropup-pack-'));
await runNpm(['pack', '--loglevel=error', '--pack-destination', scratch]);
await run('tar', ['-xzf', path.join(scratch, readdirSync(scratch)[0]), '-C', target, '--strip-components=1']);
rmSync(scratch, { recursive: true });

// Without its development dependencies, npm also drops what they alone bring in, and keeps every other version.
const manifest = JSON.parse(readFileSync(path.join(target, 'package.json'), 'utf8'));
delete manifest.devDependencies;
writeFileSync(path.join(target, 'package.json'), JSON.stringify(manifest, null, 2));
cpSync(path.join(root, 'package-lock.json'), path.join(target, 'package-lock.json'));
await runNpm(['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'], { cwd: target });
