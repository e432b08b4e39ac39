import cluster from 'node:cluster';
import type { RunningServer } from '../../http/server/serve';
import { superviseWorkers } from '../../http/server/workers';
import { readSettings, type Settings } from '../../settings/readSettings';
import { log } from '../../support/log';
import { UsageError, readArguments, type Command } from '../command';

export const command: Command = {
  help: `Usage: cropup serve [--workers N]

Serves the pictures, the API and the editor on HOST and PORT, with the data in CROPUP_DATA_DIR (./data).

  --workers N   Run N processes on the one port. One already renders on every core; more answer more hits.`,

  async run(args) {
    const { workers = '1' } = readArguments(args, { workers: { type: 'string' } }).values;
    if (!/^[1-9]\d{0,2}$/.test(workers))
      throw new UsageError(`--workers is "${workers}". Expected 1 to 999.`);
    const settings = readSettings();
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

function announce({ host, publicUrl }: Settings, { port, setupToken }: RunningServer): void {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  const address = `http://${name}:${port}`;
  const setup = setupToken
    ? `\n\nCreate the first admin with this one-time link:\n  ${publicUrl ?? address}/setup?token=${setupToken}\n`
    : '';
  console.log(`CropUp is running at ${address}${setup}`);
}
