import { chmodSync, chownSync, lstatSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';
import { jpeg, writeFiles } from '../moving/support';
import { needs } from '../support/needs';
import { NOBODY } from '../support/postgres';
import { runCropUp, scratchFolder, startServer } from '../support/server';

const needsRoot = needs(
  process.getuid?.() === 0 && findProgram('setpriv'),
  'Acting as two users needs root and setpriv.',
);

// It may read anything, since the checkout may be root's alone, but may write only what is its own.
const AS_SERVICE = [
  'setpriv',
  `--reuid=${NOBODY}`,
  `--regid=${NOBODY}`,
  '--clear-groups',
  '--inh-caps=+dac_read_search',
  '--ambient-caps=+dac_read_search',
];

test(
  'what root’s commands make is the service’s, and what root has left is found and mended',
  needsRoot,
  async () => {
    const folder = scratchFolder();
    const data = path.join(folder, 'data');
    chmodSync(folder, 0o755);
    mkdirSync(data);
    chownSync(data, NOBODY, NOBODY);
    const roots = () =>
      readdirSync(data, { recursive: true }).filter((name) => lstatSync(path.join(data, name)).uid === 0);
    writeFiles(folder, { 'in/a.jpg': await jpeg(900) });
    expect(await runCropUp(['import', 'in'], { folder })).toMatchObject({ code: 0 });
    expect(roots()).toEqual([]);

    const server = await startServer({ folder, wrap: AS_SERVICE });
    onTestFinished(() => server.dispose());
    await server.upload('b.jpg', await jpeg(800));
    expect((await server.get('/api/health')).status).toBe(200);

    const left = path.join(data, 'originals', readdirSync(path.join(data, 'originals'))[0]);
    chownSync(left, 0, 0);
    writeFileSync(path.join(data, 'levels', 'stray'), '');
    const unready = await server.get('/api/health');
    expect([unready.status, await unready.text()]).toEqual([503, expect.stringContaining('cropup doctor')]);
    expect((await runCropUp(['doctor'], { folder })).output).toMatch(
      /now belong to the data folder’s owner: 2/,
    );
    expect([roots(), (await server.get('/api/health')).status]).toEqual([[], 200]);
  },
);
