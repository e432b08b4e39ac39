import { writeFile } from 'node:fs/promises';
import { codeOf, isCropUpError } from '../support/errors';
import { cannot, invalid } from '../support/problems';
import { printable } from '../support/printable';
import type { Command } from './command';

/** These commands quote other people's files in their errors. */
export const withPrintableErrors = ({ help, run }: Command): Command => ({
  help,
  run: (args) =>
    run(args).catch((error: unknown) => {
      if (isCropUpError(error)) error.message = printable(error.message);
      throw error;
    }),
});

/** `-` is standard output. A file that is there is replaced only on request. */
export async function writeOutput(file: string, data: string | Buffer, overwrite = false): Promise<void> {
  if (file === '-') return void process.stdout.write(data);
  await writeFile(file, data, { flag: overwrite ? 'w' : 'wx' }).catch((cause: unknown) => {
    if (codeOf(cause) === 'EEXIST') throw invalid(`${file} is already there. --overwrite replaces it.`);
    cannot(`write ${file}`)(cause);
  });
}
