import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { needsLinux } from '../support/needs';
import { scratchFolder } from '../support/server';

/** Each process of the command notes how it was started. */
const PROBE = `require('node:fs').appendFileSync('starts', JSON.stringify([process.env.MALLOC_ARENA_MAX, ...process.execArgv]) + '\\n')`;
const OURS = '--max-semi-space-size=4';
const THEIRS = '--max-semi-space-size=8';
const SOME = expect.stringMatching(/^\d+$/);

test.each([
  ['neither', { arenas: '' }, [[''], [SOME, OURS]]],
  ['the arenas', { arenas: '7' }, [['7'], ['7', OURS]]],
  ['the flag in NODE_OPTIONS', { arenas: '', options: THEIRS }, [[''], [SOME]]],
  [
    'the flag as an argument',
    { arenas: '', flags: [THEIRS] },
    [
      ['', THEIRS],
      [SOME, THEIRS],
    ],
  ],
  ['both, with NODE_OPTIONS', { arenas: '7', options: '--max_semi_space_size=8' }, [['7']]],
  ['both, with an argument', { arenas: '7', flags: [THEIRS] }, [['7', THEIRS]]],
])('the command adds only the memory settings that are missing: given %s', needsLinux, (_, given, starts) => {
  const { arenas, options = '', flags = [] } = given;
  const cwd = scratchFolder();
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(path.join(cwd, 'probe.cjs'), PROBE);
  execFileSync(process.execPath, [...flags, path.resolve('bin/cropup.cjs'), 'import', '--help'], {
    cwd,
    env: { MALLOC_ARENA_MAX: arenas, NODE_OPTIONS: `--require ./probe.cjs ${options}` },
  });
  const lines = readFileSync(path.join(cwd, 'starts'), 'utf8').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(starts);
});
