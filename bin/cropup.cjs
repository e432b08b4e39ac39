#!/usr/bin/env node
const { executionAsyncResource } = require('node:async_hooks');
const { availableParallelism } = require('node:os');
const { followLauncher, needsRelaunch, relaunch } = require('./relaunch.cjs');

// Renders and file reads share libuv's threads, whose number is fixed once an ES module loads.
process.env.UV_THREADPOOL_SIZE ??= String(availableParallelism() * 2 + 4);
process.env.NEXT_TELEMETRY_DISABLED = '1';
process.env.NODE_ENV = 'production';

// With no object of nextTick's alive, a full collection makes V8 forget their shape, and every later tick takes its
// slow path. That would cost a cache hit a sixth of its speed.
process.nextTick(() => (exports.keptTick = executionAsyncResource()));

const runsLong = ['serve', 'edit', 'import'].includes(process.argv[2]);

if (runsLong && process.platform === 'linux' && needsRelaunch) {
  relaunch([__filename, ...process.argv.slice(2)]);
} else {
  followLauncher();
  import('../dist/node/cli.js');
}
