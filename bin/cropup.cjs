#!/usr/bin/env node
const { availableParallelism } = require('node:os');
const { followLauncher, needsRelaunch, relaunch } = require('./relaunch.cjs');

// Renders and file reads share libuv's threads, whose number is fixed once an ES module loads.
process.env.UV_THREADPOOL_SIZE ??= String(availableParallelism() * 2 + 4);
process.env.NEXT_TELEMETRY_DISABLED = '1';
process.env.NODE_ENV = 'production';

const runsLong = ['serve', 'import'].includes(process.argv[2]);

if (runsLong && process.platform === 'linux' && needsRelaunch) {
  relaunch([__filename, ...process.argv.slice(2)]);
} else {
  followLauncher();
  import('../dist/node/cli.js');
}
