import { CropUpError } from '../../support/errors';
import { checkPath } from '../../support/picturePaths';
import { runImport } from '../../transfer/import/runImport';
import { SYSTEMS, isSystemName } from '../../marks/systems/table';
import type { ImportOptions } from '../../transfer/import/types';
import { Report } from '../../transfer/Report';
import { UsageError, readArguments, withLibrary } from '../command';
import { withPrintableErrors } from '../output';
import { Progress } from '../Progress';

const SYSTEM_NAMES = Object.keys(SYSTEMS).join(', ');
const INTERRUPTED = 130;

export const command = withPrintableErrors({
  help: `Usage: cropup import [<folder>] [--focus <file> --from <system>] [options]
       cropup import <file of edits> [--overwrite-edits] [--dry-run]

Adds every picture under the folder at its relative path, with its .crop.json sidecar if it has one. A folder
that "cropup export" wrote is read back whole. With no folder, --focus and --former-paths apply to the pictures
that the library has. It can run beside the server, and be stopped and run again.

A file that "cropup export --edits" wrote is applied to the library. Edits for a picture that a source has not
shown yet wait for it.

  --focus <file>          Focal points, areas and manual crops, as JSON, JSON Lines or CSV
  --from <system>         Whose export that is: ${SYSTEM_NAMES}
  --former-paths <file>   More paths that lead to a picture: columns former_path and path
  --encoding <name>       Of those two files, if it is not UTF-8, UTF-16 or Windows-1252
  --prefix <path>         Put the pictures under this folder of the library
  --private               Make the pictures private, also those that are there already
  --suggest               Suggest a focus where there is none. Slower; "cropup suggest" can do it later
  --overwrite-files       Replace a picture's file where the folder has another. The history keeps the old one
  --overwrite-edits       Replace what editors have set. The history keeps that too
  --dry-run               Report what would happen, with the values, and save nothing. It reads only headers

The exit code is 1 if any file or row failed.`,

  async run(args) {
    const stopping = new AbortController();
    const options = { ...readOptions(args), signal: stopping.signal };
    // The listeners stay, because npm passes on a signal that the whole process group has had already.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopping.abort());
    const report = new Report(options.dryRun);
    let hasBegun = false;

    try {
      const { unmarked, canSuggest } = await withLibrary(
        async (library) => {
          const canSuggest = library.settings.suggest !== 'off';
          if (options.suggest && !library.suggester) {
            throw new CropUpError('invalid_setting', 'Suggestions are switched off (CROPUP_SUGGEST).');
          }
          const result = await runImport(library, options, report, (total) => {
            hasBegun = true;
            return new Progress('Importing', total);
          });
          return { ...result, canSuggest };
        },
        { create: true },
      );
      if (unmarked > 0 && canSuggest && !options.suggest) {
        report.note(
          `${unmarked} of the new pictures`,
          'No focus was given. "cropup suggest" finds one for each.',
        );
      }
      hasBegun = true;
    } finally {
      // Also after a fault such as a full disk, so that it is known how far the run came.
      if (hasBegun || report.counts.failed > 0) await report.print('added', 'updated', 'skipped', 'failed');
      report.dispose();
    }
    if (!stopping.signal.aborted) return report.counts.failed > 0 ? 1 : 0;
    console.error('Stopped. Run the same command again to carry on.');
    return INTERRUPTED;
  },
});

function readOptions(args: string[]): ImportOptions {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values, positionals } = readArguments(
    args,
    {
      focus: text,
      from: text,
      'former-paths': text,
      encoding: text,
      prefix: text,
      private: flag,
      suggest: flag,
      'overwrite-files': flag,
      'overwrite-edits': flag,
      'dry-run': flag,
    },
    0,
    1,
  );
  const [folder] = positionals;
  const { focus, encoding, prefix, 'former-paths': formerPaths } = values;
  const from = values.from?.toLowerCase();
  if (folder === undefined && !focus && !formerPaths)
    throw new UsageError('Name a folder, or a file with --focus.');
  if (Boolean(focus) !== Boolean(from)) throw new UsageError('--focus and --from go together.');
  if (from && !isSystemName(from))
    throw new UsageError(`--from is "${from}". Expected one of ${SYSTEM_NAMES}.`);
  const idle = (['prefix', 'private', 'suggest', 'overwrite-files'] as const).find((name) => values[name]);
  if (idle && folder === undefined) throw new UsageError(`--${idle} needs a folder to import.`);

  return {
    folder,
    focus: focus && from && isSystemName(from) ? { file: focus, from, encoding } : undefined,
    formerPaths: formerPaths ? { file: formerPaths, encoding } : undefined,
    prefix: prefix && checkPath(prefix.replace(/[/\\]+$/, '')),
    private: values.private,
    suggest: values.suggest,
    overwriteFiles: values['overwrite-files'],
    overwriteEdits: values['overwrite-edits'],
    dryRun: values['dry-run'],
  };
}
