import { eachImage } from '../../library/find';
import { dropSuggestionJob } from '../../library/suggestionJobs';
import { suggestAgain } from '../../library/suggestions';
import { readSettings } from '../../settings/readSettings';
import { editorSettings } from '../../settings/repositorySettings';
import { scanNow } from '../../sources/scan/scanJobs';
import type { MountedLibrary } from '../../sources/types';
import { CropUpError, isCropUpError } from '../../support/errors';
import { followEdits } from '../../transfer/edits/followEdits';
import { UsageError, readArguments, requireFolder, withLibrary } from '../command';
import { withPrintableErrors } from '../output';
import { Progress } from '../Progress';

export const command = withPrintableErrors({
  help: `Usage: cropup suggest [<folder>] [--edits <file>] [--all]

Scans the sources, and suggests a focus and an area for every picture that has no suggestion yet. The folder
is a source, as for "cropup serve". What an editor set or an import brought is never changed. It can run beside
the server, and be stopped and run again.

  --edits <file>   Save to this file of edits, as "cropup edit" does, and not to a server's library
  --all            Also replace earlier suggestions`,

  async run(args) {
    const options = { all: { type: 'boolean' }, edits: { type: 'string' } } as const;
    const { values, positionals } = readArguments(args, options, 0, 1);
    const [{ all, edits }, [folder]] = [values, positionals];
    if (edits && !folder) throw new UsageError('--edits needs the folder of pictures.');
    if (folder) await requireFolder(folder);
    const settings = edits ? editorSettings(folder!, edits) : readSettings(undefined, { folder });
    return withLibrary(
      async (library) => {
        if (!library.suggester)
          throw new CropUpError('invalid_setting', 'Suggestions are switched off (CROPUP_SUGGEST).');
        const followed = settings.editsFile ? await followEdits(library, settings.editsFile) : undefined;
        return scanNow(library)
          .then(() => suggestFor(library, all))
          .finally(() => followed?.close());
      },
      { settings, create: settings.sources.mounted.length > 0 },
    );
  },
});

async function suggestFor(library: MountedLibrary, all?: boolean): Promise<number> {
  // In a file of edits, a suggestion that found nothing is one too. It would be made again on every run.
  const lacking = library.settings.isLocal ? [] : [{ focusSource: 'none' }];
  const where = {
    ...{ trashed: false, missing: false, reviewed: false },
    ...(!all && { OR: [{ suggestion: null }, ...lacking] }),
  };
  const progress = new Progress('Suggesting', await library.db.prisma.image.count({ where }));
  const counts = new Map<string, number>();
  const failures: string[] = [];

  for await (const image of eachImage(library, where)) {
    try {
      const { focusSource } = (await suggestAgain(library, image.record.id, 'cropup suggest')).record;
      await library.db.write((db) => dropSuggestionJob(db, image));
      counts.set(focusSource, (counts.get(focusSource) ?? 0) + 1);
    } catch (error) {
      if (!isCropUpError(error)) throw error;
      failures.push(`${image.record.path}: ${error.message}`);
    }
    progress.step();
  }
  progress.finish();
  console.log([...counts].map(([source, count]) => `${source}: ${count}`).join(', ') || 'Nothing to do.');
  for (const failure of failures) console.error(failure);
  return failures.length > 0 ? 1 : 0;
}
