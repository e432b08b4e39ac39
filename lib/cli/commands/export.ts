import { readFile } from 'node:fs/promises';
import { editsAsText } from '../../marks/editsText';
import { entriesIn, listLibrary } from '../../marks/listEntries';
import { looksLikeEdits } from '../../marks/readEditsFile';
import { writeExport } from '../../transfer/export/writeExport';
import { invalid } from '../../support/problems';
import { Report } from '../../transfer/Report';
import { UsageError, readArguments, withLibrary } from '../command';
import { withPrintableErrors, writeOutput } from '../output';
import { Progress } from '../Progress';

export const command = withPrintableErrors({
  help: `Usage: cropup export <folder>
       cropup export --edits <file>

Writes into a new or empty folder: every original under originals/, private ones too, their edits in
cropup-export.jsonl, and cropup.config.json. "cropup import <folder>" reads it back. It can run beside the
server. The history, the trash and the accounts are not part of it.

  --edits <file>   Write only the edits and suggestions, sorted by path, for a site to commit. It replaces
                   an earlier such file, and - is standard output. "cropup import <file>" applies it.`,

  async run(args) {
    const { values, positionals } = readArguments(args, { edits: { type: 'string' } }, 0, 1);
    const [folder] = positionals;
    if (values.edits && folder !== undefined) throw new UsageError('Give either a folder or --edits.');
    if (values.edits) return exportEdits(values.edits);
    if (folder === undefined) throw new UsageError('An argument is missing.');
    const report = new Report();
    try {
      await withLibrary((library) =>
        writeExport(library, folder, report, (total) => new Progress('Exporting', total)),
      );
      await report.print('exported', 'failed');
    } finally {
      report.dispose();
    }
    return report.counts.failed > 0 ? 1 : 0;
  },
});

async function exportEdits(file: string): Promise<void> {
  const entries = entriesIn(await withLibrary(listLibrary));
  const count = entries.size;
  const earlier = file === '-' ? undefined : await readFile(file).catch(() => undefined);
  if (earlier?.length && !looksLikeEdits(earlier))
    throw invalid(`${file} is already there, and is no file of edits. Name another.`);
  await writeOutput(file, editsAsText(entries), true);
  if (file !== '-')
    console.log(`Wrote the edits of ${count} ${count === 1 ? 'picture' : 'pictures'} to ${file}.`);
}
