import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { SourceSetting } from '../../settings/sources';
import { fileProblem } from '../../support/fileProblem';
import { foldText } from '../../crop/pathKey';
import { NOT_UTF_8, SIDECAR_SUFFIX, spellingsOf } from '../../store/files/fileNames';
import {
  realPaths,
  unreadable,
  walkFolder,
  type PassedOver,
  type WalkedFile,
} from '../../store/files/walkFolder';
import { FolderBoundary } from './FolderBoundary';
import { fileAt, isAbsence, respell, unlessAbsent } from './folderFile';
import { sourceUnavailable, type FindOptions, type FoundFile, type Source } from '../Source';

const BOUNDARY_KEPT_MS = 2000;

export class FolderSource implements Source {
  readonly kind = 'folder';
  readonly name: string;
  readonly location: string;
  private readonly boundaries = new LRUCache<string, FolderBoundary>({ max: 1, ttl: BOUNDARY_KEPT_MS });

  constructor(
    { name, location }: SourceSetting,
    private readonly ownFolders: string[],
  ) {
    this.name = name;
    this.location = location;
  }

  async find(name: string, { withSidecar }: FindOptions = {}): Promise<FoundFile | undefined> {
    const boundary = await this.boundary();
    try {
      const file = await findSpelling(boundary, name);
      if (!file || !withSidecar) return file;
      return { ...file, sidecar: await findExactly(boundary, file.name + SIDECAR_SUFFIX) };
    } catch (cause) {
      throw this.cannotRead(cause);
    }
  }

  async *list(after?: string): AsyncGenerator<FoundFile | PassedOver> {
    const boundary = await this.boundary();
    const refuse = (folder: string) => boundary.refusalOfFolder(folder);
    for await (const item of walkFolder(boundary.root, { ownFolders: boundary.ownFolders, after, refuse })) {
      if ('file' in item) yield await describe(boundary, item);
      else if (item.path !== '.') yield item;
      else throw sourceUnavailable(this, `cannot be used. ${item.reason.slice(0, -1)}`);
    }
  }

  /** The root is looked up each time, because a deployment may point the folder's link at another release. */
  private async boundary(): Promise<FolderBoundary> {
    const root = await realpath(this.location).catch((cause: unknown) =>
      Promise.reject(this.cannotRead(cause)),
    );
    const kept = this.boundaries.get(root);
    if (kept) return kept;
    const boundary = new FolderBoundary(root, await realPaths(this.ownFolders));
    this.boundaries.set(root, boundary);
    return boundary;
  }

  private cannotRead(cause: unknown) {
    return sourceUnavailable(this, `cannot be read: ${fileProblem(cause)}`, cause);
  }
}

async function findSpelling(boundary: FolderBoundary, name: string): Promise<FoundFile | undefined> {
  for (const spelling of spellingsOf(name)) {
    const file = await findExactly(boundary, spelling);
    if (file) return file;
  }
  const other = await respell(boundary.root, name);
  return other ? findExactly(boundary, other) : undefined;
}

async function findExactly(boundary: FolderBoundary, name: string): Promise<FoundFile | undefined> {
  const real = await realpath(path.join(boundary.root, name)).catch(unlessAbsent);
  if (!real || (await boundary.refusalOfFile(real))) return undefined;
  // A disk that ignores letter case answers to any spelling, and tells the true one here.
  const stored = boundary.nameOf(real);
  return fileAt(real, foldText(stored) === foldText(name) ? stored : name).catch(unlessAbsent);
}

async function describe(boundary: FolderBoundary, { path: name, file, isLink, sidecar }: WalkedFile) {
  try {
    // The walk has been let into the folder, but a link may lead to another.
    const real = isLink ? await realpath(file) : file;
    const refusal = isLink && (await boundary.refusalOfFile(real));
    if (refusal) return { path: name, ...refusal };
    const found = await fileAt(real, name);
    if (!found) return { path: name, reason: 'It is not a regular file.' };
    return { ...found, sidecar: sidecar ? await findExactly(boundary, boundary.nameOf(sidecar)) : undefined };
  } catch (cause) {
    if (!isAbsence(cause)) return unreadable(name, cause);
    return name.includes('\ufffd')
      ? { path: name, reason: NOT_UTF_8, isFailure: true }
      : { path: name, reason: 'It has just gone.' };
  }
}
