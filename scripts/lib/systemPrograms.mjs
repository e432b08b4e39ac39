import { existsSync } from 'node:fs';
import path from 'node:path';
import { attempt } from './run.mjs';

/** What some tests run, and the Debian package of each. Without it, those tests are skipped. */
const PACKAGES = { nginx: 'nginx-light', pgbouncer: 'pgbouncer', ps: 'procps', openssl: 'openssl' };

/** Servers are in /usr/sbin, which only root has on its PATH. */
export const findProgram = (name) =>
  [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin']
    .map((folder) => path.join(folder, name))
    .find((file) => existsSync(file));

/** Does nothing unless this is root on a system with `apt-get`. */
export async function aptInstall(packages) {
  if (process.getuid?.() !== 0 || (await attempt('apt-get', ['update', '-qq'])) !== 0) return;
  await attempt('apt-get', ['install', '-y', '-qq', ...packages], {
    env: { DEBIAN_FRONTEND: 'noninteractive' },
  });
}

export async function installSystemPrograms() {
  const missing = Object.keys(PACKAGES).filter((name) => !findProgram(name));
  if (missing.length > 0) await aptInstall(missing.map((name) => PACKAGES[name]));
}
