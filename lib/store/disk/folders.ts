import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from '../../support/errors';
import type { StoredFile } from '../files/Storage';
import { makeFolder } from './owners';

export function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

/** Runs `write`, making the file's folder only if that is missing. */
export async function inFolderOf<T>(file: string, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    unlessMissing(error);
    await makeFolder(path.dirname(file));
    return write();
  }
}

/** Every file under `root/prefix`, keyed by its path from `root`. */
export async function* walk(root: string, prefix = ''): AsyncGenerator<StoredFile> {
  const entries = await readdir(path.join(root, prefix), { withFileTypes: true }).catch(unlessMissing);
  for (const entry of entries ?? []) {
    const key = prefix + entry.name;
    const facts = entry.isDirectory() ? undefined : await stat(path.join(root, key)).catch(unlessMissing);
    if (facts?.isFile()) yield { key, bytes: facts.size, modifiedAt: facts.mtime };
    else if (entry.isDirectory() || facts?.isDirectory()) yield* walk(root, `${key}/`);
  }
}
