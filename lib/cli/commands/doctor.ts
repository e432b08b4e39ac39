import { examine } from '../../transfer/upkeep/doctor';
import { readArguments, withLibrary, type Command } from '../command';
import { Progress } from '../Progress';

export const command: Command = {
  help: `Usage: cropup doctor [--prune]

Checks every original against its record's checksum, rebuilds missing or damaged levels, and lists the
background jobs that wait or fail. The server may keep running. Run as root, it also gives root’s files in
the data folder to that folder’s owner. The originals in sources are not CropUp’s, and are not checked.
The exit code is 1 if something is lost.

  --prune   Also delete originals that no record names`,

  run(args) {
    const options = readArguments(args, { prune: { type: 'boolean' } }).values;
    return withLibrary(async (library) => {
      const { checked, rebuilt, handedOver, problems, spareOriginals, notes } = await examine(
        library,
        options,
        (total) => new Progress('Checking', total),
      );
      for (const key of spareOriginals)
        console.log(`${key} has no record${options.prune ? ', and was deleted' : ' (--prune deletes it)'}.`);
      if (handedOver > 0)
        console.log(`Files of root’s that now belong to the data folder’s owner: ${handedOver}.`);
      for (const note of notes) console.log(note);
      for (const problem of problems) console.error(problem);
      console.log(
        `Originals checked: ${checked}. Levels rebuilt for: ${rebuilt}. Problems: ${problems.length}.`,
      );
      return problems.length > 0 ? 1 : 0;
    });
  },
};
