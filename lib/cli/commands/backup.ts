import path from 'node:path';
import type { Library } from '../../library/types';
import type { StartProgress } from '../../transfer/batches';
import { backUp, type CopyReport } from '../../transfer/upkeep/backup';
import { restore } from '../../transfer/upkeep/restore';
import { readArguments, withLibrary, type Command } from '../command';
import { Progress } from '../Progress';

type Copy = (library: Library, folder: string, startProgress: StartProgress) => Promise<CopyReport>;

/** A command that copies the library to or from the folder that it is given. */
const copyCommand = ({
  done,
  copy,
  help,
  create,
}: {
  done: string;
  copy: Copy;
  help: string;
  create?: boolean;
}): Command => ({
  help,
  run(args) {
    const [folder = ''] = readArguments(args, {}, 1).positionals;
    return withLibrary(
      async (library) => {
        const { pictures, problems, notes } = await copy(
          library,
          path.resolve(folder),
          (total) => new Progress('Copying', total),
        );
        console.log(`${done} ${pictures} ${pictures === 1 ? 'picture' : 'pictures'}.`);
        for (const note of notes) console.log(note);
        for (const problem of problems) console.error(problem);
        return problems.length > 0 ? 1 : 0;
      },
      { create },
    );
  },
});

export const backupCommand = copyCommand({
  done: 'Backed up',
  copy: backUp,
  help: `Usage: cropup backup <folder>

Copies the library as it is at one moment: originals, edits, history, accounts, tokens and the generated
secret. The server may keep running. Given an earlier backup, it copies only the originals that are new.
The originals in sources are not CropUp’s, and are not copied.`,
});

export const restoreCommand = copyCommand({
  done: 'Restored',
  copy: restore,
  create: true,
  help: `Usage: cropup restore <folder>

Fills the library that the settings name, which must be empty, from a backup or from the data folder of a
stopped server. The database and the storage may be of another kind than before. Start servers afterwards.`,
});
