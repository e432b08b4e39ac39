import { readFile } from 'node:fs/promises';
import { applyEntry, makePrivateAt, type Outcome } from '../../marks/applyEntry';
import { wantedFromEdits, type EditedPicture } from '../../marks/editsFormat';
import { isObject } from '../../marks/read/Fields';
import { looksLikeEdits, readEntries } from '../../marks/readEditsFile';
import { describeWanted } from '../../marks/wantedState';
import type { Library } from '../../library/types';
import { findMisspelt } from '../../settings/mistakes';
import { pathProblem } from '../../support/picturePaths';
import { cannot, invalid, problemOf, within } from '../../support/problems';
import type { StartProgress } from '../batches';
import type { ImportOptions } from '../import/types';
import type { Report } from '../Report';

/** Applies a file that `cropup export --edits` wrote. */
export async function applyEdits(
  library: Library,
  file: string,
  options: ImportOptions,
  report: Report,
  start: StartProgress,
): Promise<void> {
  const bytes = await readFile(file).catch(cannot(`read ${file}`));
  if (!looksLikeEdits(bytes))
    throw invalid(
      `${file}: It is a file. Expected a folder of pictures, or a file that "cropup export --edits" wrote.`,
    );
  const entries = within(file, () => readEntries(bytes));
  const progress = start(entries.length);
  for (const [index, read] of entries.entries()) {
    if (options.signal?.aborted) break;
    const { json } = read;
    const subject = isObject(json) && typeof json.path === 'string' ? json.path : `entry ${index + 1}`;
    try {
      if ('problem' in read) throw invalid(read.problem);
      reportOn(report, read.entry, await applyEntry(library, read.entry, options));
    } catch (cause) {
      const problem = problemOf(cause);
      const hides = isObject(json) && json.path === subject && !pathProblem(subject) && mayHide(json);
      if (hides && !options.dryRun) await makePrivateAt(library, subject);
      report.fail(subject, hides ? `${problem} Its picture is made private all the same.` : problem);
    }
    progress.step();
  }
  progress.finish();
}

/** Also by a value or a name that is not quite right, such as `"Private": "yes"`. */
const mayHide = (json: object) =>
  Object.entries(json).some(
    ([field, value]) =>
      findMisspelt(field.toLowerCase(), ['private', 'trashed']) && value !== false && value !== null,
  );

function reportOn(report: Report, entry: EditedPicture, { result, note = '' }: Outcome): void {
  if (result === 'skipped') return report.skip(entry.path, note);
  const values = describeWanted(wantedFromEdits(entry)) + (entry.trashed ? '; in the trash' : '');
  report.done(result === 'waiting' ? 'added' : 'updated', entry.path, values);
  if (note) report.note(entry.path, note);
}
