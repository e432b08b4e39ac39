import { describeStored } from '../../library/describeStored';
import { eachImage } from '../../library/find';
import type { Library } from '../../library/types';
import { isCropUpError } from '../../support/errors';
import { Report } from '../../transfer/Report';
import { readArguments, withLibrary, type Command } from '../command';
import { Progress } from '../Progress';

const UNREAD = { trashed: false, missing: false, original: { description: null } };

export const command: Command = {
  help: `Usage: cropup describe [--dry-run]

Reads the caption, credit, copyright and tags in every stored file that has not been read for them yet. What a
person has typed or cleared is never changed. It can run beside the server, and be stopped and run again.

  --dry-run   List the fields that would be filled, and save nothing`,

  async run(args) {
    const { 'dry-run': dryRun } = readArguments(args, { 'dry-run': { type: 'boolean' } }).values;
    const report = new Report(dryRun);
    try {
      await withLibrary((library) => describeAll(library, report, { dryRun }));
      await report.print('updated', 'unchanged', 'failed');
    } finally {
      report.dispose();
    }
    return report.counts.failed > 0 ? 1 : 0;
  },
};

async function describeAll(library: Library, report: Report, options: { dryRun?: boolean }): Promise<void> {
  const progress = new Progress('Reading', await library.db.prisma.image.count({ where: UNREAD }));
  for await (const image of eachImage(library, UNREAD)) {
    const { path } = image.record;
    try {
      const filled = await describeStored(library, image, options);
      if (filled.length > 0) report.done('updated', path, filled.join(', '));
      else report.counts.unchanged++;
    } catch (error) {
      if (!isCropUpError(error)) throw error;
      report.fail(path, error.message);
    }
    progress.step();
  }
  progress.finish();
}
