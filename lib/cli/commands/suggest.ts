import { eachImage } from '../../library/find';
import { suggestAgain } from '../../library/suggestions';
import { CropUpError, isCropUpError } from '../../support/errors';
import { readArguments, withLibrary, type Command } from '../command';
import { Progress } from '../Progress';

export const command: Command = {
  help: `Usage: cropup suggest [--all]

Suggests a focus and an area for every picture that has no suggestion yet. What an editor set or an import
brought is never changed. It can run beside the server, and be stopped and run again.

  --all   Also replace earlier suggestions`,

  run(args) {
    const { all } = readArguments(args, { all: { type: 'boolean' } }).values;
    return withLibrary(async (library) => {
      if (!library.suggester)
        throw new CropUpError('invalid_setting', 'Suggestions are switched off (CROPUP_SUGGEST).');
      const where = {
        trashed: false,
        reviewed: false,
        ...(!all && { OR: [{ suggestion: null }, { focusSource: 'none' }] }),
      };
      const progress = new Progress('Suggesting', await library.db.prisma.image.count({ where }));
      const counts = new Map<string, number>();
      const failures: string[] = [];

      for await (const { record } of eachImage(library, where)) {
        try {
          const { focusSource } = (await suggestAgain(library, record.id, 'cropup suggest')).record;
          counts.set(focusSource, (counts.get(focusSource) ?? 0) + 1);
        } catch (error) {
          if (!isCropUpError(error)) throw error;
          failures.push(`${record.path}: ${error.message}`);
        }
        progress.step();
      }
      progress.finish();
      console.log([...counts].map(([source, count]) => `${source}: ${count}`).join(', ') || 'Nothing to do.');
      for (const failure of failures) console.error(failure);
      return failures.length > 0 ? 1 : 0;
    });
  },
};
