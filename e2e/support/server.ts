import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { apiClient } from './client';

export const TOKEN = 'a-token-for-tests-0123456789';
const BIN = path.resolve('bin/cropup.cjs');

export const scratchFolder = () => mkdtempSync(path.join(tmpdir(), 'cropup-test-'));

/** Starts the `cropup` command in `folder`, cut off from the settings of whoever runs the tests. */
export function spawnCropUp(args, { folder, env = {}, bin = BIN, wrap = [] }) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CROPUP_|DATABASE_URL|AWS_|HOST$)/.test(name),
  );
  const [command, ...rest] = [...wrap, process.execPath, bin, ...args];
  const child = spawn(command, rest, {
    cwd: folder,
    env: {
      ...Object.fromEntries(inherited),
      // So that the command is one process, and a signal or a measurement reaches the server itself.
      MALLOC_ARENA_MAX: '2',
      PORT: '0',
      CROPUP_API_TOKEN: TOKEN,
      CROPUP_SUGGEST: 'off',
      // Or a picture's bytes and headers would change between two requests of a test.
      CROPUP_REFINE: 'off',
      ...env,
    },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return { child, output: () => output, closed: once(child, 'close').then(([code]) => code) };
}

export async function runCropUp(args, options) {
  const { closed, output } = spawnCropUp(args, options);
  return { code: await closed, output: output() };
}

/** The production server on a free loopback port. Its data is in `<folder>/data`. */
export async function startServer({
  folder = scratchFolder(),
  env = {},
  config = undefined,
  args = [],
  bin = BIN,
  wrap = [],
} = {}) {
  if (config) writeFileSync(path.join(folder, 'cropup.config.json'), JSON.stringify(config));
  const { child, output, closed } = spawnCropUp(['serve', ...args], { folder, env, bin, wrap });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const address = /running at (http:\/\/[\w.:]+)/.exec(output())?.[1];
      if (address) resolve(address);
    });
    closed.then(() => reject(new Error(`The server did not start:\n${output()}`)));
  });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return closed;
  };
  return {
    ...apiClient(url, TOKEN),
    url,
    folder,
    dataDir: path.join(folder, 'data'),
    pid: child.pid,
    output,
    /** The path and query of the link that makes the first admin. */
    setupLink: () => /\/setup\?token=[\w-]+/.exec(output())?.[0],
    /** Stops the server and keeps its data, for a restart with `startServer({ folder })`. */
    stop,
    async dispose() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
