import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../lib/store/db/open';
import { SCHEMAS } from '../../scripts/lib/generate.mjs';
import { toolPath } from '../../scripts/lib/run.mjs';
import { startPostgres } from '../support/postgres';
import { scratchFolder } from '../support/server';

/** The SQL that would make the database match the schema, apart from dropping the search index. */
function difference(url, schema) {
  const args = ['migrate', 'diff', '--from-config-datasource', '--to-schema', schema, '--script'];
  const env = { ...process.env, DATABASE_URL: url, CHECKPOINT_DISABLE: '1' };
  const { status, stdout, stderr } = spawnSync(process.execPath, [toolPath('prisma'), ...args], {
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout.split('\n').filter((line) => line && !/^(--|PRAGMA |DROP \w+ "ImageSearch)/.test(line));
}

test.each(['sqlite', 'postgresql'])('the migrations for %s give exactly the models', async (provider) => {
  const folder = scratchFolder();
  const postgres = provider === 'postgresql' ? await startPostgres() : undefined;
  onTestFinished(() => (rmSync(folder, { recursive: true }), postgres?.dispose()));
  const url = postgres?.url ?? `file:${path.join(folder, 'cropup.db')}`;
  await (await openDatabase(url)).close();
  expect(difference(url, SCHEMAS[provider])).toEqual([]);

  const drifted = path.join(folder, 'schema.prisma');
  writeFileSync(
    drifted,
    readFileSync(SCHEMAS[provider], 'utf8').replace('model Meta {', '$&\n  added String?'),
  );
  expect(difference(url, drifted).join()).toContain('"added"');
});
