import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const ROOT = path.resolve();
const NEVER_COPIED =
  /^(node_modules|\.git|\.env|data|test-results|\.next\/cache|packages\/[^/]+\/dist|examples\/[^/]+\/(node_modules|\.next|\.env\.local|package-lock\.json))$/;
const BUILT = /^(dist|\.next|lib\/db\/generated)$/;

/** The environment of someone who is not inside `npm test`. Their own npm settings stay. */
export const plainEnvironment = (more = {}) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(CROPUP_|DATABASE_URL|NODE_ENV|INIT_CWD|GIT_|npm_(package|lifecycle|command|config_local))/.test(
          name,
        ),
    ),
  ),
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  ...more,
});

export async function run(cwd, command, args, env = {}) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: plainEnvironment(env), maxBuffer: 1e8 }))
      .stdout;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

/** Packing builds, and other tests are running from the checkout, so it happens in a copy. */
export function copyCheckout(folder, { withBuilds }) {
  const isWanted = (name) => !NEVER_COPIED.test(name) && (withBuilds || !BUILT.test(name));
  cpSync(ROOT, folder, { recursive: true, filter: (file) => isWanted(path.relative(ROOT, file)) });
  if (withBuilds) symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'));
  return folder;
}

/** Runs `npm pack` and publint in a package's folder. */
export async function pack(folder) {
  const [{ filename, files }] = JSON.parse(await run(folder, 'npm', ['pack', '--json']));
  const tarball = path.join(folder, filename);
  await run(folder, path.join(ROOT, 'node_modules/.bin/publint'), ['run', tarball, '--strict']);
  return { tarball, files: files.map((file) => file.path) };
}

export async function installInto(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', ['install', ...packages]);
  return folder;
}
