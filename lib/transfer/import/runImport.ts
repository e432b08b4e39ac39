import { stat } from 'node:fs/promises';
import { eachImage } from '../../library/find';
import type { MountedLibrary } from '../../sources/types';
import { realPaths, walkFolder, type PassedOver } from '../../store/files/walkFolder';
import { forEachInOrder, type StartProgress } from '../batches';
import { applyEdits } from '../edits/applyEdits';
import { cannot, invalid } from '../../support/problems';
import type { Report } from '../Report';
import { FileImport } from './FileImport';
import { matchEntries, readFocusFile } from './focusFile';
import { applyFormerPaths, readFormerPaths } from './formerPathsFile';
import { Importer } from './Importer';
import { isExport, readExport, siteDifference } from './readExport';
import type { ImportOptions, Incoming } from './types';

/** Whatever makes a whole run pointless is found before the first picture is saved. */
export async function runImport(
  library: MountedLibrary,
  options: ImportOptions,
  report: Report,
  start: StartProgress,
) {
  const { folder, focus, formerPaths, signal } = options;
  if (folder !== undefined && !(await stat(folder).catch(cannot(`read ${folder}`))).isDirectory()) {
    if (
      focus ||
      formerPaths ||
      options.prefix ||
      options.private ||
      options.suggest ||
      options.overwriteFiles
    )
      throw invalid(
        `${folder} is a file. Expected a folder of pictures, or no options but --overwrite-edits and --dry-run.`,
      );
    await applyEdits(library, folder, options, report, start);
    return { unmarked: 0 };
  }
  const entries = focus ? await readFocusFile(focus, report) : [];
  const formerRows = formerPaths ? await readFormerPaths(formerPaths, report) : [];
  const importer = new Importer(library, options);
  let matched = 0;

  if (folder !== undefined) {
    const list = await openFolder(library, folder, options, report);
    let total = 0;
    async function* countedPaths() {
      for await (const item of list()) {
        if (signal?.aborted) throw invalid('Stopped before anything was imported.');
        total++;
        if ('file' in item) yield item.path;
      }
    }
    const marks = await matchEntries(entries, countedPaths(), report);
    matched = marks.size;
    await importer.prepare();
    const progress = start(total);
    await forEachInOrder(list(), { width: widthFor(library), signal }, async (item, earlierDone) => {
      if ('file' in item) {
        const fileImport = new FileImport({ ...item, found: marks.get(item.path) }, earlierDone);
        await fileImport.reportOn(importer.importFile(fileImport), report);
      } else {
        await earlierDone;
        report[item.isFailure ? 'fail' : 'skip'](item.path, item.reason);
      }
      progress.step();
    }).finally(() => progress.finish());
  } else if (focus) {
    const marks = await matchEntries(entries, libraryPaths(library), report);
    matched = marks.size;
    const progress = start(marks.size);
    for (const [path, found] of marks) {
      if (signal?.aborted) break;
      const item = new FileImport({ path, file: '', found });
      await item.reportOn(importer.applyMarks(item), report);
      progress.step();
    }
    progress.finish();
  }

  if (focus)
    report.note(focus.file, `Pictures that it has values for: ${entries.length}. Matched: ${matched}.`);
  if (focus && importer.centred > 0) {
    report.note(
      focus.file,
      `Left without a focus, since ${focus.from} stores the centre for every untouched picture: ${importer.centred}.`,
    );
  }
  await applyFormerPaths(
    library,
    formerRows,
    { ...options, willExist: (path) => importer.willAdd(path) },
    report,
  );
  return { unmarked: importer.unmarked };
}

/** Gives a way to list the folder, which is done twice: once to count, once to import. */
async function openFolder(
  { settings }: MountedLibrary,
  folder: string,
  options: ImportOptions,
  report: Report,
): Promise<() => AsyncGenerator<Incoming | PassedOver>> {
  if (isExport(folder)) {
    if (options.focus)
      throw invalid(`${folder} is an export, which brings its own edits. Apply --focus in a second run.`);
    const difference = await siteDifference(folder, settings.site);
    if (difference) report.note(folder, difference);
    return () => readExport(folder);
  }
  const ownFolders = await realPaths([settings.dataDir, settings.cacheDir]);
  return () => walkFolder(folder, { ownFolders });
}

async function* libraryPaths(library: MountedLibrary) {
  for await (const { record } of eachImage(library, { trashed: false })) yield record.path;
}

/** Enough files in hand to keep the cores busy while one waits for the earlier ones, and no more than the queue takes. */
function widthFor({ settings: { limits } }: MountedLibrary): number {
  const decoding = Math.max(1, limits.concurrency - 1);
  return Math.min(decoding * 4, decoding + limits.waiting);
}
