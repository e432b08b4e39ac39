// Loaded ahead of the `cropup` command, so that its process can run another one with every module still loaded.
const { tmpdir } = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const CLI = pathToFileURL(path.join(__dirname, '../../dist/node/cli.js'));
/** Next.js listens for the last two, which would let the next command survive what should end it. */
const EVENTS = ['SIGINT', 'SIGTERM', 'uncaughtException', 'unhandledRejection'];

const exit = process.exit.bind(process);
let runs = 0;
// A server ends for real, unless it is asked to make way.
let mayStay = process.argv[2] !== 'serve';

process.exit = (code = process.exitCode ?? 0) => {
  if (code > 2 || !mayStay) exit(code);
  for (const event of EVENTS) process.removeAllListeners(event);
  process.exitCode = undefined;
  process.chdir(tmpdir());
  // The exit code goes into the streams as one byte, because a message could overtake the output.
  for (const stream of [process.stdout, process.stderr]) stream.write(Buffer.of(code));
};

function run({ args, folder, env, unset }) {
  for (const name of unset) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(folder);
  process.argv.splice(2, Infinity, ...args);
  mayStay = args[0] !== 'serve';
  import(`${CLI}?${++runs}`);
}

process.on('message', (message) => {
  if (message !== 'make way') return run(message);
  mayStay = true;
  process.emit('SIGTERM');
});
process.on('disconnect', () => exit(1));
