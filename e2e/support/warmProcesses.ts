import { once } from 'node:events';
import path from 'node:path';

/** Node's arguments and the streams for a process that can be used again. */
export const STAY_WARM = {
  flags: ['--require', path.resolve('e2e/support/stayWarm.cjs')],
  stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
};

/** What a closed server leaves in memory adds up. */
const MOST_RUNS = 25;
const MOST_IDLE = 5;
/** The log gives each warning only once a minute, and the next test may look for the same one. */
const REST_AFTER_WARNING_MS = 61_000;
const idle = new Set();

function keep(warm, restMs) {
  const { child } = warm;
  const retire = () => idle.delete(warm) && child.kill('SIGKILL');
  // Output from now on is work that outlived its command.
  for (const stream of [child.stdout, child.stderr]) stream.on('data', retire);
  child.once('exit', retire);
  warm.readyAt = Date.now() + restMs;
  warm.wake = () => {
    idle.delete(warm);
    for (const stream of [child.stdout, child.stderr]) stream.off('data', retire);
    child.off('exit', retire);
  };
  idle.add(warm);
}

/**
 * Runs a command in a process that has ended another one, or else in a new one from `spawnNew`. Most of a start goes
 * into loading modules.
 */
export function runWarm(command, spawnNew) {
  const used = [...idle].findLast(({ readyAt }) => readyAt <= Date.now());
  const warm = used ?? { child: spawnNew(), runs: 0 };
  const { child } = warm;
  used?.wake();
  if (used) child.send({ ...command, unset: Object.keys(used.env) });
  Object.assign(warm, { env: command.env, runs: warm.runs + 1 });

  let output = '';
  const ended = new AbortController();
  const exitCodeIn = (stream) =>
    new Promise((resolve) =>
      stream.on('data', function read(chunk) {
        const end = chunk.findIndex((byte) => byte <= 2);
        output += end < 0 ? chunk : chunk.subarray(0, end);
        if (end < 0) return;
        stream.off('data', read);
        resolve(chunk[end]);
      }),
    );
  const stayed = Promise.all([child.stdout, child.stderr].map(exitCodeIn)).then(([code]) => {
    ended.abort();
    const restMs = output.includes('"level":"warn"') ? REST_AFTER_WARNING_MS : 0;
    if (warm.runs < MOST_RUNS && idle.size < MOST_IDLE) keep(warm, restMs);
    else child.kill('SIGKILL');
    return code;
  });
  const exited = once(child, 'close', ended).then(
    ([code]) => code,
    (error) => (ended.signal.aborted ? stayed : Promise.reject(error)),
  );
  return {
    child,
    output: () => output,
    closed: Promise.race([stayed, exited]),
    // The process may be another command's by now.
    signal: (name) => ended.signal.aborted || child.kill(name),
    makeWay: () => ended.signal.aborted || child.send('make way', () => {}),
  };
}
