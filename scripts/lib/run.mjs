import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const NO_TELEMETRY = {
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
};

/**
 * Runs a command in the project's folder and resolves with its exit code. Signals are passed on. What a `quiet` one
 * prints is shown only if it fails. With `printAfter` it is held back until that promise is fulfilled.
 */
export function attempt(command, args, { env, quiet = false, printAfter, ...options } = {}) {
  return new Promise((resolve) => {
    const child = spawn(command, args, {
      cwd: root,
      stdio: quiet || printAfter ? ['ignore', 'pipe', 'pipe'] : 'inherit',
      env: { ...process.env, ...NO_TELEMETRY, ...env },
      ...options,
    });
    const output = [];
    if (quiet)
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
    else if (printAfter)
      for (const name of ['stdout', 'stderr'])
        child[name].on('data', (chunk) => printAfter.then(() => process[name].write(chunk)));
    const signals = ['SIGINT', 'SIGTERM'];
    const forward = (signal) => child.kill(signal);
    const finish = (code) => {
      for (const signal of signals) process.off(signal, forward);
      if (code === 0 || output.length === 0) resolve(code ?? 1);
      else process.stderr.write(Buffer.concat(output), () => resolve(code ?? 1));
    };
    for (const signal of signals) process.on(signal, forward);
    child.on('error', () => finish(127));
    child.on('close', finish);
  });
}

/** As `attempt`, but a failure ends this process with the same code. */
export async function run(command, args, options) {
  const code = await attempt(command, args, options);
  if (code !== 0) process.exit(code);
}

export function toolPath(name, command = name) {
  const folder = path.join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, typeof bin === 'string' ? bin : bin[command]);
}

export const runTool = (name, args, options) => run(process.execPath, [toolPath(name), ...args], options);

// On Windows npm is a batch file, which only a shell runs.
export const runNpm = (args, options) =>
  run('npm', args, { shell: process.platform === 'win32', ...options });
