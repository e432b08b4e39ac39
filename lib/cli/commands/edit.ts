import { serve } from '../../http/server/serve';
import { editorSettings } from '../../settings/repositorySettings';
import { log } from '../../support/log';
import { readArguments, requireFolder, stopSignal } from '../command';
import { withPrintableErrors } from '../output';

export const command = withPrintableErrors({
  help: `Usage: cropup edit <folder> [--edits <file>]

Opens the editor for the pictures in a folder, on this machine only. Every save and every suggestion goes
into cropup-edits.json: commit that file. All else goes into .cropup, which git ignores. The port is 4747,
unless PORT names another.

  --edits <file>   Another file of edits`,

  async run(args) {
    const { values, positionals } = readArguments(args, { edits: { type: 'string' } }, 1);
    const [folder = ''] = positionals;
    await requireFolder(folder);
    const settings = editorSettings(folder, values.edits);
    for (const warning of settings.warnings) log.warn(warning);
    const server = await serve(settings);
    const signalled = stopSignal();
    const address = `http://${settings.host}:${server.port}`;
    console.log(
      `CropUp is running at ${address} and saves to ${settings.editsFile}. Ctrl+C stops it.\n\n` +
        `Frame the pictures in ${folder} with this link:\n  ${address}${server.signInLink}\n`,
    );
    await signalled;
    await server.stop();
  },
});
