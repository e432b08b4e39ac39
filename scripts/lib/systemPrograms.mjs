import { existsSync } from 'node:fs';
import path from 'node:path';
import { attempt } from './run.mjs';

/** What some tests run, and the Debian package of each. Without it, those tests are skipped. */
const PACKAGES = { nginx: 'nginx-light', ps: 'procps', openssl: 'openssl', git: 'git' };
const RELEASE_PACKAGES = { pgbouncer: 'pgbouncer', hugo: 'hugo' };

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

export async function installSystemPrograms({ release = false } = {}) {
  const packages = { ...PACKAGES, ...(release && RELEASE_PACKAGES) };
  const missing = Object.keys(packages).filter((name) => !findProgram(name));
  if (missing.length > 0) await aptInstall(missing.map((name) => packages[name]));
}
