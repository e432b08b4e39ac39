import { access } from 'node:fs/promises';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { isWithin } from '../../support/isWithin';
import {
  BACKUP_MARKER,
  DATABASE_FILE,
  MANIFEST,
  UNFINISHED_MANIFEST,
  isHidden,
} from '../../store/files/fileNames';
import type { PassedOver } from '../../store/files/walkFolder';

type Refusal = Omit<PassedOver, 'path'>;

/** A folder with one of these holds originals, private ones too. */
const MARKERS = [DATABASE_FILE, BACKUP_MARKER, MANIFEST, UNFINISHED_MANIFEST];

const exists = (file: string) =>
  access(file).then(
    () => true,
    () => false,
  );

/** Decides what of a folder may be served. It takes only real paths, so no link can get round it. */
export class FolderBoundary {
  private readonly marked = new LRUCache<string, boolean>({ max: 1000 });

  constructor(
    readonly root: string,
    readonly ownFolders: string[],
  ) {}

  nameOf(real: string): string {
    return path.relative(this.root, real).replaceAll(path.sep, '/');
  }

  async refusalOfFile(real: string): Promise<Refusal | undefined> {
    return this.refusalOfPath(real) ?? this.refusalOfFolder(path.dirname(real));
  }

  /** Why a file or a folder is out of bounds, as far as its path tells. */
  private refusalOfPath(real: string): Refusal | undefined {
    if (!isWithin(this.root, real))
      return { reason: 'It links to a place outside the source.', isFailure: true };
    if (isHidden(this.nameOf(real))) return { reason: 'It links to something hidden.', isFailure: true };
    if (this.ownFolders.some((own) => isWithin(own, real))) return { reason: 'It is CropUp’s own data.' };
    return undefined;
  }

  /** The same for a folder, which is also judged by what it and those above it hold. */
  async refusalOfFolder(real: string): Promise<Refusal | undefined> {
    const refusal = this.refusalOfPath(real);
    if (refusal) return refusal;
    for (let folder = real; ; folder = path.dirname(folder)) {
      if (await this.isMarked(folder))
        return { reason: 'It is a data folder, a backup or an export of CropUp.', isFailure: true };
      if (folder === this.root) return undefined;
    }
  }

  private async isMarked(folder: string): Promise<boolean> {
    // The database alone may well lie beside a project's files.
    const markers = folder === this.root ? MARKERS.filter((name) => name !== DATABASE_FILE) : MARKERS;
    const isMarked =
      this.marked.get(folder) ??
      (await Promise.all(markers.map((name) => exists(path.join(folder, name))))).includes(true);
    this.marked.set(folder, isMarked);
    return isMarked;
  }
}
