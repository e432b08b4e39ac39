import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileProblem } from '../../support/fileProblem';
import { foldText } from '../../crop/pathKey';
import { MANIFEST, SIDECAR_SUFFIX, UNFINISHED_MANIFEST, isHidden, isSidecar } from './fileNames';

export interface WalkedFile {
  /** From the root, with slashes. */
  path: string;
  file: string;
  sidecar?: string;
  isLink?: boolean;
}

/** A file or folder that the walk skips, and why. */
export interface PassedOver {
  path: string;
  reason: string;
  isFailure?: boolean;
}

export interface WalkOptions {
  /** Real paths. */
  ownFolders: string[];
  /** Resumes after this path, which an earlier walk gave. */
  after?: string;
  /** Gives a reason to stay out of a folder, by its real path. */
  refuse?(folder: string): Promise<Omit<PassedOver, 'path'> | undefined>;
}

type Found = AsyncGenerator<WalkedFile | PassedOver>;

/** Every file under `root`, in the order of the names, following links. */
export async function* walkFolder(root: string, { ownFolders, after, refuse }: WalkOptions): Found {
  async function* walk(folder: string, prefix: string, above: string[], [from, ...below]: string[]): Found {
    const name = prefix || '.';
    let real: string;
    let entries: Dirent[];
    try {
      real = await realpath(folder);
      if (ownFolders.includes(real)) return yield { path: name, reason: 'It holds CropUp’s own data.' };
      const refusal = await refuse?.(real);
      if (refusal) return yield { path: name, ...refusal };
      entries = await readdir(folder, { withFileTypes: true });
    } catch (cause) {
      return yield unreadable(name, cause);
    }
    if (above.includes(real)) return yield { path: name, reason: 'It links to a folder that it lies in.' };
    // As plain files, an export's private pictures would become public.
    if (entries.some((entry) => entry.name === MANIFEST || entry.name === UNFINISHED_MANIFEST)) {
      return yield { path: name, reason: 'It is an export of CropUp. Import it by itself.', isFailure: true };
    }

    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    const sidecars = new Map(
      entries.filter((entry) => isSidecar(entry.name)).map((entry) => [foldText(entry.name), entry.name]),
    );
    const unused = new Set(sidecars.values());
    for (const entry of entries) {
      const isDone = from !== undefined && (entry.name < from || (entry.name === from && below.length === 0));
      if (isDone || isSidecar(entry.name)) continue;
      const [file, relative] = [path.join(folder, entry.name), prefix + entry.name];
      if (isHidden(entry.name)) {
        yield { path: relative, reason: 'It is hidden, or belongs to the system.' };
        continue;
      }
      const kind = entry.isSymbolicLink()
        ? await stat(file).catch((cause: unknown) => unreadable(relative, cause))
        : entry;
      if ('reason' in kind) yield kind;
      else if (kind.isDirectory())
        yield* walk(file, `${relative}/`, [...above, real], entry.name === from ? below : []);
      else if (!kind.isFile()) yield { path: relative, reason: 'It is not a regular file.' };
      else {
        const sidecar = sidecars.get(foldText(entry.name + SIDECAR_SUFFIX));
        if (sidecar) unused.delete(sidecar);
        yield {
          path: relative,
          file,
          isLink: entry.isSymbolicLink(),
          sidecar: sidecar && path.join(folder, sidecar),
        };
      }
    }
    if (from !== undefined) return;
    for (const sidecar of unused) yield { path: prefix + sidecar, reason: 'Its picture is not beside it.' };
  }
  yield* walk(root, '', [], after?.split('/') ?? []);
}

export const unreadable = (name: string, cause: unknown): PassedOver => ({
  path: name,
  reason: `Cannot read it: ${fileProblem(cause)}.`,
  isFailure: true,
});

/** A folder that is not there yet keeps its name. */
export const realPaths = (folders: string[]): Promise<string[]> =>
  Promise.all(folders.map((folder) => realpath(folder).catch(() => folder)));
