import { addFormerPath } from '../../library/edit';
import { findByPath } from '../../library/find';
import { addOtherFilePath, findOtherFile } from '../../library/otherFiles';
import type { Library } from '../../library/types';
import { pathTaken } from '../../library/writeState';
import { checkPath } from '../../support/picturePaths';
import { invalid, problemOf } from '../../support/problems';
import type { Report } from '../Report';
import type { Row } from '../../marks/read/Fields';
import { readRows } from '../../marks/read/readRows';
import type { ImportOptions } from './types';

type FormerPathsFile = NonNullable<ImportOptions['formerPaths']>;

export async function readFormerPaths({ file, encoding }: FormerPathsFile, report: Report): Promise<Row[]> {
  const { rows, note } = await readRows(file, { names: ['path'], values: ['former_path'] }, encoding);
  if (note) report.note(file, note);
  return rows.map((row) => ({ ...row, where: `${file}, ${row.where}` }));
}

/** `willExist` tells a dry run of the pictures that it has not really added. */
export async function applyFormerPaths(
  library: Library,
  rows: Row[],
  options: ImportOptions & { willExist(path: string): boolean },
  report: Report,
): Promise<void> {
  const find = (path: string) => findByPath(library.db.prisma, library.settings.site, path);
  for (const row of rows) {
    if (options.signal?.aborted) return;
    try {
      const fields = row.read();
      const [former, path] = [fields.text('former_path'), fields.text('path')];
      if (!former || !path) throw invalid('It needs both a former_path and a path.');
      const [image, holder] = [await find(path), await find(checkPath(former))];
      const isOtherFile = !image && (await findOtherFile(library.db, path)) !== undefined;
      if (image?.record.deletedAt || !(image || isOtherFile || options.willExist(path)))
        throw invalid(`There is no picture ${path}.`);
      if (holder && holder.record.id === image?.record.id) continue;
      if (holder) throw pathTaken(holder);
      if (image && !options.dryRun) await addFormerPath(library, image.record.id, former);
      if (isOtherFile && !options.dryRun) await addOtherFilePath(library.db, path, former);
      report.done('updated', `${path}, with the former path ${former}`);
    } catch (error) {
      report.fail(row.where, problemOf(error));
    }
  }
}
