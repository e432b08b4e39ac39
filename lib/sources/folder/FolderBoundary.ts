import { access, realpath } from 'node:fs/promises';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { MANIFEST, UNFINISHED_MANIFEST, isHidden } from '../../store/files/fileNames';
import type { PassedOver } from '../../store/files/walkFolder';
import { isWithin } from '../../support/isWithin';
import { BACKUP_MARKER, DATABASE_FILE } from '../../support/ownNames';
import type { IsExcluded } from '../exclusions';

export type Refusal = Omit<PassedOver, 'path'>;

/** All paths are real ones. */
export interface Bounds {
  root: string;
  ownFolders: string[];
  /** The folders outside the root that links may lead to. */
  linkTargets: string[];
  isExcluded: IsExcluded;
}

/** The names of the links that lead out of the root, by their targets. */
export type OutwardLinks = Map<string, string>;

export const OUTSIDE: Refusal = {
  reason: 'It links to a place outside the source. To serve it, list that folder in CROPUP_SOURCE_LINKS.',
  isFailure: true,
};
const LEFT_OUT: Refusal = { reason: 'It links to something hidden or excluded.', isFailure: true };

/** A folder with one of these holds originals, private ones too. */
const MARKERS = [DATABASE_FILE, BACKUP_MARKER, MANIFEST, UNFINISHED_MANIFEST];

/** Kubernetes keeps a ConfigMap's files in a folder such as `..2026_01_31_12_00_00.123`, and links to each from beside it. */
const PROJECTED = /(?<=^|\/)\.\.[^/]+\//;

const exists = (file: string) =>
  access(file).then(
    () => true,
    () => false,
  );

export const nameWithin = (folder: string, real: string): string =>
  path.relative(folder, real).replaceAll(path.sep, '/');

/** Whether a file or folder has its name without the help of a link. */
export const isInPlainSight = (root: string, real: string): boolean =>
  isWithin(root, real) && !isHidden(nameWithin(root, real));

/**
 * Decides what of a folder may be served, and gives each file one name however many links lead to it. It takes only
 * real paths, so no link can get round it.
 */
export class FolderBoundary {
  private readonly marked = new LRUCache<string, boolean>({ max: 1000 });
  private relisted?: Promise<OutwardLinks>;

  constructor(
    readonly bounds: Bounds,
    private readonly outwardLinks: (options?: { forceRefresh: boolean }) => Promise<OutwardLinks>,
  ) {}

  async nameOf(real: string, kind: 'file' | 'folder'): Promise<string | Refusal> {
    const { root, ownFolders, linkTargets, isExcluded } = this.bounds;
    if (ownFolders.some((own) => isWithin(own, real))) return { reason: 'It is CropUp’s own data.' };
    const linkTarget = isInPlainSight(root, real)
      ? undefined
      : linkTargets.find((target) => isInPlainSight(target, real));
    const base = linkTarget ?? root;
    if (!isWithin(base, real))
      return linkTargets.some((target) => isWithin(target, real)) ? LEFT_OUT : OUTSIDE;

    const name = await (linkTarget ? this.nameThroughLink(real) : this.nameInRoot(real));
    const isLeftOut = (text: string) => text !== '' && isExcluded(kind === 'folder' ? `${text}/` : text);
    if (name === undefined || isLeftOut(name) || (linkTarget && isLeftOut(nameWithin(linkTarget, real))))
      return LEFT_OUT;

    for (
      let folder = kind === 'folder' ? real : path.dirname(real);
      isWithin(base, folder);
      folder = path.dirname(folder)
    ) {
      if (await this.isMarked(folder))
        return { reason: 'It is a data folder, a backup or an export of CropUp.', isFailure: true };
      if (folder === base) break;
    }
    return name;
  }

  private async nameInRoot(real: string): Promise<string | undefined> {
    const name = nameWithin(this.bounds.root, real);
    return PROJECTED.test(name) ? this.ifItLeadsTo(real, name.replace(PROJECTED, '')) : name;
  }

  private async nameThroughLink(real: string): Promise<string | undefined> {
    const nameBy = (links: OutwardLinks) => {
      let name: string | undefined;
      // The outermost link wins, so that all of a linked folder has names under that folder's.
      for (let target = real; target !== path.dirname(target); target = path.dirname(target)) {
        const link = links.get(target);
        if (link !== undefined) name = path.posix.join(link, nameWithin(target, real));
      }
      return name === undefined ? undefined : this.ifItLeadsTo(real, name);
    };
    return (
      (await nameBy(await this.outwardLinks())) ??
      nameBy(await (this.relisted ??= this.outwardLinks({ forceRefresh: true })))
    );
  }

  private async ifItLeadsTo(real: string, name: string): Promise<string | undefined> {
    return (await realpath(path.join(this.bounds.root, name)).catch(() => undefined)) === real
      ? name
      : undefined;
  }

  private async isMarked(folder: string): Promise<boolean> {
    // The database alone may well lie beside a project's files.
    const markers = folder === this.bounds.root ? MARKERS.filter((name) => name !== DATABASE_FILE) : MARKERS;
    const isMarked =
      this.marked.get(folder) ??
      (await Promise.all(markers.map((name) => exists(path.join(folder, name))))).includes(true);
    this.marked.set(folder, isMarked);
    return isMarked;
  }
}
