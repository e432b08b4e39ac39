import { readFile } from 'node:fs/promises';
import { findById, findByPath } from '../../library/find';
import type { Library } from '../../library/types';
import { decodeText } from '../../support/decodeText';
import { pathKeyOf } from '../../crop/pathKey';
import { describeIssues } from '../../support/validation';
import type { StartProgress } from '../batches';
import { isObject } from '../../marks/read/Fields';
import { parseJson } from '../../marks/read/jsonRows';
import type { ImportOptions } from '../import/types';
import { updatePicture } from '../../marks/updatePicture';
import { describeWanted } from '../../marks/wantedState';
import { cannot, invalid, problemOf, within } from '../../support/problems';
import type { Report } from '../Report';
import { HEADER, editedPictureSchema, wantedFromEdits, type EditedPicture } from '../../marks/editsFormat';
import { keepWaiting } from '../../marks/waitingEdits';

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
      await applyEntry(library, entry, options, report);
    } catch (cause) {
      report.fail(subject, problemOf(cause));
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

async function applyEntry(library: Library, entry: EditedPicture, options: ImportOptions, report: Report) {
  const { path } = entry;
  const { site } = library.settings;
  const wanted = wantedFromEdits(entry);
  // Under the lock, so that a server cannot take the file in between the two steps.
  const image = await library.db.write(async (db) => {
    // A picture of a source keeps its path in the trash.
    const inSource = await db.image.findUnique({ where: { sourceKey: pathKeyOf(path) } });
    const named = await (inSource ? findById(db, site, inSource.id) : findByPath(db, site, path));
    // The path that a source's file has left may be meant for a new file.
    const found = inSource || named?.record.source === undefined ? named : undefined;
    if (!found && !options.dryRun) await keepWaiting(db, entry);
    return found;
  });
  if (!image) {
    report.done('added', path, describeWanted(wanted));
    return report.note(path, 'No picture has this path yet. Its edits wait for a source to have the file.');
  }
  if (image.record.deletedAt) return report.skip(path, 'It is in the trash.');
  const { isChanged, kept } = await updatePicture(library, image, wanted, options);
  if (!isChanged) return report.skip(path, kept ?? 'It has these values already.');
  report.done('updated', path, describeWanted(wanted));
  if (kept) report.note(path, kept);
}
