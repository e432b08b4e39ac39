import { readFile } from 'node:fs/promises';
import type { Library } from '../../library/types';
import { decodeText } from '../../support/decodeText';
import { pathKeyOf } from '../../crop/pathKey';
import { describeIssues } from '../../support/validation';
import type { StartProgress } from '../batches';
import { isObject } from '../../marks/read/Fields';
import { parseJson } from '../../marks/read/jsonRows';
import type { ImportOptions } from '../import/types';
import { applyEntry, makePrivateAt, type Outcome } from '../../marks/applyEntry';
import { describeWanted } from '../../marks/wantedState';
import { cannot, invalid, problemOf, within } from '../../support/problems';
import type { Report } from '../Report';
import { HEADER, editedPictureSchema, wantedFromEdits, type EditedPicture } from '../../marks/editsFormat';
import { findMisspelt } from '../../settings/mistakes';
import { pathProblem } from '../../support/picturePaths';

/** Applies a file that `cropup export --edits` wrote. */
export async function applyEdits(
  library: Library,
  file: string,
  options: ImportOptions,
  report: Report,
  start: StartProgress,
): Promise<void> {
  const bytes = await readFile(file).catch(cannot(`read ${file}`));
  const pictures = within(file, () => picturesIn(bytes));
  const progress = start(pictures.length);
  const applied = new Set<string>();
  for (const [index, json] of pictures.entries()) {
    if (options.signal?.aborted) break;
    const { data: entry, error } = editedPictureSchema.safeParse(json);
    const subject = isObject(json) && typeof json.path === 'string' ? json.path : `entry ${index + 1}`;
    try {
      if (error) throw invalid(describeIssues(error));
      if (applied.has(pathKeyOf(entry.path)))
        throw invalid('An earlier entry has this path too. Keep one of them.');
      applied.add(pathKeyOf(entry.path));
      reportOn(report, entry, await applyEntry(library, entry, options));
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

function picturesIn(bytes: Buffer): unknown[] {
  const text = decodeText(bytes)?.trim();
  if (text === undefined && bytes.includes(HEADER.format))
    throw invalid('It is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  const json = text?.includes(HEADER.format) && parseJson(text);
  if (!isObject(json) || json.format !== HEADER.format)
    throw invalid(
      'It is a file. Expected a folder of pictures, or a file that "cropup export --edits" wrote.',
    );
  if (typeof json.version !== 'number' || !Array.isArray(json.pictures))
    throw invalid('Expected a number as "version", and a list as "pictures".');
  if (json.version > HEADER.version)
    throw invalid(`It has version ${json.version}, which needs a newer CropUp.`);
  return json.pictures;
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
