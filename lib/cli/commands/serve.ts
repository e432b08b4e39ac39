import cluster from 'node:cluster';
import { stat } from 'node:fs/promises';
import type { RunningServer } from '../../http/server/serve';
import { superviseWorkers } from '../../http/server/workers';
import { readSettings, type Settings } from '../../settings/readSettings';
import { ROOT_SOURCE } from '../../settings/sources';
import { log } from '../../support/log';
import { cannot, invalid } from '../../support/problems';
import { UsageError, readArguments, type Command } from '../command';

export const command: Command = {
  help: `Usage: cropup serve [<folder>] [--workers N]

Serves the pictures, the API and the editor on HOST and PORT, with the data in CROPUP_DATA_DIR: by
default ./data, or ./.cropup where a project has a ./data of its own. Every picture under the folder is served
at its relative path. CropUp only reads there. CROPUP_SOURCES mounts more folders, buckets and origins.

  --workers N   Run N processes on the one port. One already renders on every core; more answer more hits.`,

  async run(args) {
    const { values, positionals } = readArguments(args, { workers: { type: 'string' } }, 0, 1);
    const [{ workers = '1' }, [folder]] = [values, positionals];
    if (!/^[1-9]\d{0,2}$/.test(workers))
      throw new UsageError(`--workers is "${workers}". Expected 1 to 999.`);
    // A worker that is replaced must also start while the folder is unmounted.
    if (folder !== undefined && cluster.isPrimary) await requireFolder(folder);
    const settings = readSettings(undefined, { folder });
    if (cluster.isPrimary) for (const warning of settings.warnings) log.warn(warning);

    const supervises = cluster.isPrimary && workers !== '1';
    const server = await (supervises
      ? superviseWorkers(Number(workers), settings)
      : (await import('../../http/server/serve')).serve(settings, { supervised: workers !== '1' }));
    // The listeners stay, because npm passes on a signal that the whole process group has had already.
    const signalled = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
    if (supervises || workers === '1') announce(settings, server);
    await signalled;
    await server.stop();
  },
};

async function requireFolder(folder: string): Promise<void> {
  if (/^\w{2,}:\/\//.test(folder))
    throw new UsageError(`Expected a folder. Mount a bucket or an origin as CROPUP_SOURCES=name=${folder}.`);
  const facts = await stat(folder).catch(cannot(`read ${folder}`));
  if (!facts.isDirectory()) throw invalid(`${folder} is a file. Expected a folder of pictures.`);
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
