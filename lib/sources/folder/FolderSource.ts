import { lstat, realpath, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { SourceSetting } from '../../settings/sources';
import { NOT_UTF_8, SIDECAR_SUFFIX, spellingsOf } from '../../store/files/fileNames';
import {
  realPaths,
  unreadable,
  walkFolder,
  type PassedOver,
  type WalkedFile,
} from '../../store/files/walkFolder';
import { sha256 } from '../../support/crypto';
import { fileProblem } from '../../support/fileProblem';
import type { IsExcluded } from '../exclusions';
import { sourceUnavailable, type Copy, type FindOptions, type FoundFile, type Source } from '../Source';
import { findOutwardLinks } from './findOutwardLinks';
import { FolderBoundary, OUTSIDE, type Bounds, type OutwardLinks } from './FolderBoundary';
import { fileAt, isAbsence, respell, unlessAbsent } from './folderFile';

const MOUNT_KEPT_MS = 2000;
const LINKS_KEPT_MS = 60_000;
const EXCLUDED = { reason: 'It is excluded.' };

/** The folder as it is now. */
interface Mount {
  root: string;
  /** The root's inode, which tells this copy of the folder from others. */
  inode: number;
  boundary: FolderBoundary;
  isFinished?: boolean;
}

interface Rules extends Omit<Bounds, 'root'> {
  /** Nothing is still writing there, as in a site that has been built. */
  isFinished?: boolean;
}

export class FolderSource implements Source {
  readonly kind = 'folder';
  readonly name: string;
  readonly location: string;
  readonly isExcluded: IsExcluded;
  private readonly mounts = new LRUCache<string, Mount>({ max: 1, ttl: MOUNT_KEPT_MS });
  private readonly links = new LRUCache<string, OutwardLinks, Bounds>({
    ...{ max: 1, ttl: LINKS_KEPT_MS, allowStale: true, ignoreFetchAbort: true },
    fetchMethod: (_root, _stale, { context }) => findOutwardLinks(context),
  });
  private mounted: { inode?: number; at: number } = { at: Date.now() };

  constructor(
    { name, location }: SourceSetting,
    private readonly rules: Rules,
  ) {
    this.name = name;
    this.location = location;
    this.isExcluded = rules.isExcluded;
  }

  async find(name: string, { withSidecar }: FindOptions = {}): Promise<FoundFile | undefined> {
    const mount = await this.mount();
    try {
      const file = this.isExcluded(name) ? undefined : await findSpelling(mount, name);
      if (!file || !withSidecar) return file;
      return { ...file, sidecar: await findExactly(mount, file.name + SIDECAR_SUFFIX) };
    } catch (cause) {
      throw this.cannotRead(cause);
    }
  }

  /** It leaves out the further names that links give. */
  async *list(after?: string): AsyncGenerator<FoundFile | PassedOver> {
    const mount = await this.mount();
    const refuse = async (real: string, prefix: string) =>
      prefix && this.isExcluded(prefix)
        ? EXCLUDED
        : refusalUnless(prefix.slice(0, -1), await mount.boundary.nameOf(real, 'folder'));
    const { ownFolders } = mount.boundary.bounds;
    for await (const item of walkFolder(mount.root, { ownFolders, after, refuse })) {
      if (item.path === '.' && 'reason' in item)
        throw sourceUnavailable(this, `cannot be used. ${item.reason.slice(0, -1)}`);
      if (!this.isExcluded(item.path)) yield 'file' in item ? await describe(mount, item) : item;
    }
  }

  async copyAt(name: string): Promise<Copy> {
    const { root, inode } = await this.mount();
    const changes = pathsUpFrom(root, name).map((entry) =>
      lstat(entry).then(
        ({ ctimeMs }) => ctimeMs,
        () => 0,
      ),
    );
    const changedAt = Math.max(this.mounted.at, ...(await Promise.all(changes)));
    return { id: sha256(`${hostname()} ${inode}`).slice(0, 16), changedAt };
  }

  /** It goes by the link alone, and so does not tell which files lie behind that. */
  async adviceFor(name: string): Promise<string | undefined> {
    const { root, boundary } = await this.mount();
    for (const entry of pathsUpFrom(root, name).reverse()) {
      const real = await realpath(entry).catch(() => undefined);
      if (!real) return undefined;
      if ((await boundary.nameOf(real, 'folder')) === OUTSIDE) return OUTSIDE.reason;
    }
  }

  /** The root is looked up each time, because a deployment may point the folder's link at another release. */
  private async mount(): Promise<Mount> {
    try {
      const root = await realpath(this.location);
      const kept = this.mounts.get(root);
      if (kept) return kept;
      const { ownFolders, linkTargets, isExcluded, isFinished } = this.rules;
      const context = {
        root,
        ownFolders: await realPaths(ownFolders),
        linkTargets: await realPaths(linkTargets),
        isExcluded,
      };
      const boundary = new FolderBoundary(context, (options) =>
        this.links.forceFetch(root, { context, ...options, allowStale: !options }),
      );
      const mount = { root, inode: (await stat(root)).ino, boundary, isFinished };
      const isOtherCopy = this.mounted.inode !== undefined && this.mounted.inode !== mount.inode;
      this.mounted = { inode: mount.inode, at: isOtherCopy ? Date.now() : this.mounted.at };
      this.mounts.set(root, mount);
      return mount;
    } catch (cause) {
      throw this.cannotRead(cause);
    }
  }

  private cannotRead(cause: unknown) {
    return sourceUnavailable(this, `cannot be read: ${fileProblem(cause)}`, cause);
  }
}

/** A file and the folders that it lies in, up to the root. */
const pathsUpFrom = (root: string, name: string): string[] =>
  [...name.split('/'), ''].map((_, skipped, parts) => path.join(root, ...parts.slice(0, -1 - skipped)));

function refusalUnless(expected: string, name: Awaited<ReturnType<FolderBoundary['nameOf']>>) {
  if (typeof name !== 'string') return name;
  return name === expected ? undefined : { reason: 'It is a link to something that has a name of its own.' };
}

async function findSpelling(mount: Mount, name: string): Promise<FoundFile | undefined> {
  for (const spelling of spellingsOf(name)) {
    const file = await findExactly(mount, spelling);
    if (file) return file;
  }
  const other = await respell(mount.root, name);
  return other ? findExactly(mount, other) : undefined;
}

/** A disk that ignores letter case answers to any spelling, and the real path has the true one. */
async function findExactly(mount: Mount, given: string): Promise<FoundFile | undefined> {
  const { root, boundary } = mount;
  const real = await realpath(path.join(root, given)).catch(unlessAbsent);
  const name = real && (await boundary.nameOf(real, 'file'));
  return real && typeof name === 'string' ? fileAt(real, name, mount).catch(unlessAbsent) : undefined;
}

async function describe(mount: Mount, { path: name, file, isLink, sidecar }: WalkedFile) {
  try {
    // The walk has been let into the folder, but a link may lead to another.
    const real = isLink ? await realpath(file) : file;
    const refusal = isLink && refusalUnless(name, await mount.boundary.nameOf(real, 'file'));
    if (refusal) return { path: name, ...refusal };
    const found = await fileAt(real, name, mount);
    if (!found) return { path: name, reason: 'It is not a regular file.' };
    const sidecarName = sidecar && path.posix.join(path.posix.dirname(name), path.basename(sidecar));
    return { ...found, sidecar: sidecarName ? await findExactly(mount, sidecarName) : undefined };
  } catch (cause) {
    if (!isAbsence(cause)) return unreadable(name, cause);
    return name.includes('\ufffd')
      ? { path: name, reason: NOT_UTF_8, isFailure: true }
      : { path: name, reason: 'It has just gone.' };
  }
}
