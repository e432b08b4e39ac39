const { spawn } = require('node:child_process');
const { availableParallelism, constants } = require('node:os');

const hasSemiSpaceSize = /--max[-_]semi[-_]space[-_]size/.test(
  `${process.execArgv} ${process.env.NODE_OPTIONS}`,
);

exports.needsRelaunch = !process.env.MALLOC_ARENA_MAX || !hasSemiSpaceSize;

/** Runs Node again with settings that save much memory, and only count at a start. The user's own values stay. */
exports.relaunch = (args) => {
  // glibc gives each thread a pool of its own, and each pool keeps the most that it ever held.
  const arenas = process.env.MALLOC_ARENA_MAX || String(Math.max(2, availableParallelism() >> 1));
  // Otherwise it takes ever larger buffers from those pools, and gives none of that back to the system.
  const thresholds = { MALLOC_MMAP_THRESHOLD_: '262144', MALLOC_TRIM_THRESHOLD_: '2097152' };
  // Pixels live outside V8's heap and are freed only when it collects, which a small nursery makes it do sooner.
  const flags = [...(hasSemiSpaceSize ? [] : ['--max-semi-space-size=4']), ...process.execArgv];

  const child = spawn(process.execPath, [...flags, ...args], {
    env: { ...thresholds, ...process.env, MALLOC_ARENA_MAX: arenas, LAUNCHED_BY_CROPUP: '1' },
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
};

/** A launcher that is killed outright cannot pass that on, so its child watches for it. */
exports.followLauncher = () => {
  if (!process.env.LAUNCHED_BY_CROPUP) return;
  delete process.env.LAUNCHED_BY_CROPUP;
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die).channel?.unref();
};
