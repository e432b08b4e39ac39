import { writeExport } from '../../transfer/export/writeExport';
import { Report } from '../../transfer/Report';
import { readArguments, withLibrary } from '../command';
import { withPrintableErrors } from '../output';
import { Progress } from '../Progress';

export const command = withPrintableErrors({
  help: `Usage: cropup export <folder>

Writes into a new or empty folder: every original under originals/, private ones too, their edits in
cropup-export.jsonl, and cropup.config.json. "cropup import <folder>" reads it back. It can run beside the
server. The history, the trash and the accounts are not part of it.`,

  async run(args) {
    const [folder = ''] = readArguments(args, {}, 1).positionals;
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
