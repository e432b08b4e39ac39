import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

function runQuietly(exitCode) {
  const tool = `console.log('a table'); console.error('a reason'); process.exitCode = ${exitCode}`;
  const script = `import { run } from './scripts/lib/run.mjs'; await run(process.execPath, ['-e', process.argv[1]], { quiet: true });`;
  return spawnSync(process.execPath, ['--input-type=module', '-e', script, tool], { encoding: 'utf8' });
}

test('a quiet tool is heard only when it fails', () => {
  expect(runQuietly(0)).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const { status, stdout, stderr } = runQuietly(3);
  expect([status, stdout, stderr.trim().split('\n').sort()]).toEqual([3, '', ['a reason', 'a table']]);
});
