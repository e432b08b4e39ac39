import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { foldText } from '../../support/picturePaths';
import { MANIFEST, UNFINISHED_MANIFEST } from '../export/format';
import { fileProblem } from '../problems';
import { SIDECAR_SUFFIX } from './sidecar';
import type { Incoming, PassedOver } from './types';

const HIDDEN = /^(\.|(__MACOSX|@eaDir|Thumbs\.db|desktop\.ini)$)/i;

type Found = AsyncGenerator<Incoming | PassedOver>;

/** Every file under `root`, in the order of the names, following links. `ownFolders` are real paths. */
export async function* walkFolder(root: string, ownFolders: string[]): Found {
  async function* walk(folder: string, prefix: string, above: string[]): Found {
    const name = prefix || '.';
    let real: string;
    let entries: Dirent[];
    try {
      [real, entries] = await Promise.all([realpath(folder), readdir(folder, { withFileTypes: true })]);
    } catch (cause) {
      return yield unreadable(name, cause);
    }
    if (ownFolders.includes(real)) return yield { path: name, reason: 'It holds CropUp’s own data.' };
    if (above.includes(real)) return yield { path: name, reason: 'It links to a folder that it lies in.' };
    // As plain files, an export's private pictures would become public.
    if (entries.some((entry) => entry.name === MANIFEST || entry.name === UNFINISHED_MANIFEST)) {
      return yield { path: name, reason: 'It is an export of CropUp. Import it by itself.', isFailure: true };
    }

    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    const sidecars = new Map(entries.filter(isSidecar).map((entry) => [foldText(entry.name), entry.name]));
    const unused = new Set(sidecars.values());
    for (const entry of entries) {
      if (isSidecar(entry)) continue;
      const [file, relative] = [path.join(folder, entry.name), prefix + entry.name];
      if (HIDDEN.test(entry.name)) {
        yield { path: relative, reason: 'It is hidden, or belongs to the system.' };
        continue;
      }
      const kind = entry.isSymbolicLink()
        ? await stat(file).catch((cause: unknown) => unreadable(relative, cause))
        : entry;
      if ('reason' in kind) yield kind;
      else if (kind.isDirectory()) yield* walk(file, `${relative}/`, [...above, real]);
      else if (!kind.isFile()) yield { path: relative, reason: 'It is not a regular file.' };
      else {
        const sidecar = sidecars.get(foldText(entry.name + SIDECAR_SUFFIX));
        if (sidecar) unused.delete(sidecar);
        yield { path: relative, file, sidecar: sidecar && path.join(folder, sidecar) };
      }
    }
    for (const sidecar of unused) yield { path: prefix + sidecar, reason: 'Its picture is not beside it.' };
  }
  yield* walk(root, '', []);
}

const isSidecar = ({ name }: Dirent) => name.toLowerCase().endsWith(SIDECAR_SUFFIX);

const unreadable = (name: string, cause: unknown): PassedOver => ({
  path: name,
  reason: `Cannot read it: ${fileProblem(cause)}.`,
  isFailure: true,
});
