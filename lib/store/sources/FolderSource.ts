import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import type { SourceSetting } from '../../settings/sources';
import { fileProblem } from '../../support/fileProblem';
import { foldText } from '../../support/picturePaths';
import { NOT_UTF_8, SIDECAR_SUFFIX, spellingsOf } from '../files/fileNames';
import { realPaths, unreadable, walkFolder, type PassedOver, type WalkedFile } from '../files/walkFolder';
import { Fence } from './Fence';
import { fileAt, isAbsence, respell, unlessAbsent } from './folderFile';
import { sourceUnavailable, type FindOptions, type FoundFile, type Source } from './Source';

const FENCE_KEPT_MS = 2000;

export class FolderSource implements Source {
  readonly kind = 'folder';
  readonly name: string;
  readonly location: string;
  private readonly fences = new LRUCache<string, Fence>({ max: 1, ttl: FENCE_KEPT_MS });

  constructor(
    { name, location }: SourceSetting,
    private readonly ownFolders: string[],
  ) {
    this.name = name;
    this.location = location;
  }

  async find(name: string, { withSidecar }: FindOptions = {}): Promise<FoundFile | undefined> {
    const fence = await this.fence();
    try {
      const file = await findSpelling(fence, name);
      if (!file || !withSidecar) return file;
      return { ...file, sidecar: await findExactly(fence, file.name + SIDECAR_SUFFIX) };
    } catch (cause) {
      throw this.cannotRead(cause);
    }
  }

  async *list(after?: string): AsyncGenerator<FoundFile | PassedOver> {
    const fence = await this.fence();
    const refuse = (folder: string) => fence.refusalOfFolder(folder);
    for await (const item of walkFolder(fence.root, { ownFolders: fence.ownFolders, after, refuse })) {
      if ('file' in item) yield await describe(fence, item);
      else if (item.path !== '.') yield item;
      else throw sourceUnavailable(this, `cannot be used. ${item.reason.slice(0, -1)}`);
    }
  }

  /** The root is looked up each time, because a deployment may point the folder's link at another release. */
  private async fence(): Promise<Fence> {
    const root = await realpath(this.location).catch((cause: unknown) =>
      Promise.reject(this.cannotRead(cause)),
    );
    const kept = this.fences.get(root);
    if (kept) return kept;
    const fence = new Fence(root, await realPaths(this.ownFolders));
    this.fences.set(root, fence);
    return fence;
  }

  private cannotRead(cause: unknown) {
    return sourceUnavailable(this, `cannot be read: ${fileProblem(cause)}`, cause);
  }
}

async function findSpelling(fence: Fence, name: string): Promise<FoundFile | undefined> {
  for (const spelling of spellingsOf(name)) {
    const file = await findExactly(fence, spelling);
    if (file) return file;
  }
  const other = await respell(fence.root, name);
  return other ? findExactly(fence, other) : undefined;
}

async function findExactly(fence: Fence, name: string): Promise<FoundFile | undefined> {
  const real = await realpath(path.join(fence.root, name)).catch(unlessAbsent);
  if (!real || (await fence.refusalOfFile(real))) return undefined;
  // A disk that ignores letter case answers to any spelling, and tells the true one here.
  const stored = fence.nameOf(real);
  return fileAt(real, foldText(stored) === foldText(name) ? stored : name).catch(unlessAbsent);
}

async function describe(fence: Fence, { path: name, file, isLink, sidecar }: WalkedFile) {
  try {
    // The walk has been let into the folder, but a link may lead to another.
    const real = isLink ? await realpath(file) : file;
    const refusal = isLink && (await fence.refusalOfFile(real));
    if (refusal) return { path: name, ...refusal };
    const found = await fileAt(real, name);
    if (!found) return { path: name, reason: 'It is not a regular file.' };
    return { ...found, sidecar: sidecar ? await findExactly(fence, fence.nameOf(sidecar)) : undefined };
  } catch (cause) {
    if (!isAbsence(cause)) return unreadable(name, cause);
    return name.includes('\ufffd')
      ? { path: name, reason: NOT_UTF_8, isFailure: true }
      : { path: name, reason: 'It has just gone.' };
  }
}
