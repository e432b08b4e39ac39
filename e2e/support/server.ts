import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { apiClient } from './client';
import { STAY_WARM, runWarm } from './warmProcesses';

export const TOKEN = 'a-token-for-tests-0123456789';
const BIN = path.resolve('bin/cropup.cjs');

export const scratchFolder = () => mkdtempSync(path.join(tmpdir(), 'cropup-test-'));

const SETTING = /^(CROPUP_|DATABASE_URL|AWS_|HOST$|PORT$)/;
const FOR_TESTS = {
  PORT: '0',
  CROPUP_API_TOKEN: TOKEN,
  CROPUP_SUGGEST: 'off',
  // Or a picture's bytes and headers would change between two requests of a test.
  CROPUP_REFINE: 'off',
};

/** The environment of whoever runs the tests, without their settings. */
const inheritedEnv = () =>
  Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !SETTING.test(name) && name !== 'MALLOC_ARENA_MAX'),
  );

function spawnNode(args, { folder, env = {}, bin = BIN, wrap = [] }, { flags = [], stdio = 'pipe' } = {}) {
  // With both of the launcher's settings the command is one process, so a signal or a measurement reaches the server.
  const variables = { ...inheritedEnv(), MALLOC_ARENA_MAX: '2', ...FOR_TESTS, ...env };
  const nursery = variables.MALLOC_ARENA_MAX ? ['--max-semi-space-size=4'] : [];
  const [command, ...rest] = [...wrap, process.execPath, ...nursery, ...flags, bin, ...args];
  return spawn(command, rest, { cwd: folder, env: variables, stdio });
}

/** Starts the `cropup` command in `folder`, in a new process. A variable that is `undefined` in `env` is not set. */
export function spawnCropUp(args, options) {
  const child = spawnNode(args, options);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return { child, output: () => output, closed: once(child, 'close').then(([code]) => code) };
}

/** In a warm process, unless `fresh` is set or the command asks for what only a new process can have. */
function launch(args, options) {
  const { folder, env = {}, bin = BIN, wrap = [], fresh = false } = options;
  const isPlain =
    bin === BIN &&
    wrap.length === 0 &&
    !args.includes('--workers') &&
    // Next.js reads the sub-path once in a process.
    !env.CROPUP_PUBLIC_URL &&
    Object.keys(env).every((name) => SETTING.test(name));
  if (process.env.WARM_PROCESSES === 'on' && isPlain && !fresh)
    return runWarm({ args, folder, env: { ...FOR_TESTS, ...env } }, () =>
      spawnNode(args, options, STAY_WARM),
    );
  const command = spawnCropUp(args, options);
  return { ...command, signal: (name) => command.child.kill(name), makeWay: () => command.child.kill() };
}

export async function runCropUp(args, options) {
  const { closed, output } = launch(args, options);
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
  fresh = false,
} = {}) {
  if (config) writeFileSync(path.join(folder, 'cropup.config.json'), JSON.stringify(config));
  const { child, output, closed, signal, makeWay } = launch(['serve', ...args], {
    folder,
    env,
    bin,
    wrap,
    fresh,
  });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', function look() {
      const address = /running at (http:\/\/[\w.:]+)/.exec(output())?.[1];
      if (!address) return;
      child.stdout.off('data', look);
      resolve(address);
    });
    closed.then(() => reject(new Error(`The server did not start:\n${output()}`)));
  });
  return {
    ...apiClient(url, TOKEN),
    url,
    folder,
    dataDir: path.join(folder, 'data'),
    pid: child.pid,
    output,
    /** The path and query of the link that makes the first admin. */
    setupLink: () => /\/setup\?token=[\w-]+/.exec(output())?.[0],
    /** Ends the server's process and keeps its data, for a restart with `startServer({ folder })`. */
    stop(name: NodeJS.Signals = 'SIGTERM') {
      signal(name);
      return closed;
    },
    async dispose() {
      makeWay();
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
