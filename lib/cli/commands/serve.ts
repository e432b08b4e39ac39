import cluster from 'node:cluster';
import type { RunningServer } from '../../http/server/serve';
import { superviseWorkers } from '../../http/server/workers';
import { readSettings, type Settings } from '../../settings/readSettings';
import { ROOT_SOURCE } from '../../settings/sources';
import { unusedEditsWarning } from '../../settings/unusedEdits';
import { log } from '../../support/log';
import { UsageError, readArguments, requireFolder, stopSignal, withLibrary, type Command } from '../command';

export const command: Command = {
  help: `Usage: cropup serve [<folder>] [--edits <file>] [--workers N]

Serves the pictures, the API and the editor on HOST and PORT, with the data in CROPUP_DATA_DIR: by
default ./data, or ./.cropup where a project has a ./data of its own. Every picture under the folder is served
at its relative path. CropUp only reads there. CROPUP_SOURCES mounts more folders, buckets and origins.

  --edits <file>   Import this file of edits at the start, and whenever it changes. It is never written.
  --workers N      Run N processes on the one port. One already renders on every core; more answer more hits.`,

  async run(args) {
    const text = { type: 'string' } as const;
    const { values, positionals } = readArguments(args, { workers: text, edits: text }, 0, 1);
    const [{ workers = '1', edits }, [folder]] = [values, positionals];
    if (!/^[1-9]\d{0,2}$/.test(workers))
      throw new UsageError(`--workers is "${workers}". Expected 1 to 999.`);
    if (/^\w{2,}:\/\//.test(folder ?? ''))
      throw new UsageError(
        `Expected a folder. Mount a bucket or an origin as CROPUP_SOURCES=name=${folder}.`,
      );
    // A worker that is replaced must also start while the folder is unmounted.
    if (folder !== undefined && cluster.isPrimary) await requireFolder(folder);
    const settings = readSettings(undefined, { folder, edits });
    if (cluster.isPrimary)
      for (const warning of [...settings.warnings, ...unusedEditsWarning(settings)]) log.warn(warning);

    if (cluster.isPrimary && workers !== '1') return supervise(Number(workers), settings);
    const { serve } = await import('../../http/server/serve');
    await untilStopped(settings, await serve(settings, { supervised: workers !== '1' }), workers === '1');
  },
};

async function supervise(count: number, settings: Settings): Promise<void> {
  const run = async () => untilStopped(settings, await superviseWorkers(count, settings), true);
  const { editsFile } = settings;
  if (!editsFile) return run();
  const { followEdits } = await import('../../transfer/edits/followEdits');
  await withLibrary(
    async (library) => {
      const edits = await followEdits(library, editsFile);
      await run().finally(() => edits.close());
    },
    { create: true, settings },
  );
}

async function untilStopped(settings: Settings, server: RunningServer, announces: boolean): Promise<void> {
  const signalled = stopSignal();
  if (announces) announce(settings, server);
  await signalled;
  await server.stop();
}

function announce({ host, publicUrl, sources }: Settings, { port, setupToken }: RunningServer): void {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  const address = `http://${name}:${port}`;
  const setup = setupToken
    ? `\n\nCreate the first admin with this one-time link:\n  ${publicUrl ?? address}/setup?token=${setupToken}\n`
    : '';
  const mounts = sources.mounted.map(
    ({ name, location }) =>
      `\n  ${location} is at ${address}/api/img?src=${name === ROOT_SOURCE ? '' : `${name}/`}<path>&args=300x200`,
  );
  console.log(`CropUp is running at ${address}${mounts.join('')}${setup}`);
}
