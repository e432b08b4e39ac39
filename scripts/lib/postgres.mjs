import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { attempt } from './run.mjs';
import { aptInstall, findProgram } from './systemPrograms.mjs';

// Not in the checkout: as root the tests run PostgreSQL as nobody, who may not be able to read that.
const CONDA_FOLDER = path.join(tmpdir(), `cropup-postgres-${process.getuid?.() ?? ''}`);
const DEBIAN_FOLDER = '/usr/lib/postgresql';

/** The folder with `initdb` and `postgres`: the system's, or else the one that `ensurePostgres` installed. */
export function findPostgres() {
  const debian = existsSync(DEBIAN_FOLDER)
    ? readdirSync(DEBIAN_FOLDER).map((version) => path.join(DEBIAN_FOLDER, version, 'bin'))
    : [];
  const system = process.env.POSTGRES_BIN
    ? [process.env.POSTGRES_BIN]
    : [...(process.env.PATH ?? '').split(path.delimiter), ...debian];
  const has = (folder, name) =>
    existsSync(path.join(folder, name)) || existsSync(path.join(folder, `${name}.exe`));
  return [...system, path.join(CONDA_FOLDER, 'bin')].find(
    (folder) => has(folder, 'initdb') && has(folder, 'postgres'),
  );
}

const installFromSystem = () => aptInstall(['postgresql']);

async function installFromConda() {
  const conda = ['micromamba', 'mamba', 'conda'].find(findProgram);
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  if (conda)
    await attempt(conda, ['create', '--yes', '--quiet', '--prefix', CONDA_FOLDER, ...channel, 'postgresql']);
}

export async function ensurePostgres() {
  for (const installer of [installFromSystem, installFromConda]) {
    if (!findPostgres()) await installer();
  }
  if (findPostgres()) return;
  console.error(
    'The tests need PostgreSQL. Run "sudo apt-get install postgresql" or "brew install postgresql", put micromamba on the PATH, or set POSTGRES_BIN to the folder with initdb.',
  );
  process.exit(1);
}
