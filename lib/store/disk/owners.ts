import { lchown, lstat, mkdir, readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { log } from '../../support/log';

const isRoot = () => process.getuid?.() === 0;

/**
 * What a command makes as root would be out of the service's reach, so it goes to whoever owns the folder that it
 * is in. Becoming that user would not do: under systemd's DynamicUser only root can get to the folder from outside.
 */
export async function giveToFolderOwner(entry: string): Promise<void> {
  if (!isRoot()) return;
  const { uid, gid } = await stat(path.dirname(entry));
  // Some mounts have one owner for everything, and refuse any other.
  if (uid !== 0)
    await lchown(entry, uid, gid).catch((error: unknown) =>
      log.warn('Cannot give a new file to the owner of its folder.', error),
    );
}

/** With any folders above it that are missing. */
export async function makeFolder(folder: string, mode?: number): Promise<void> {
  const first = await mkdir(folder, { recursive: true, mode });
  if (!first) return;
  let made = first;
  for (const name of ['', ...path.relative(first, folder).split(path.sep).filter(Boolean)]) {
    made = path.join(made, name);
    await giveToFolderOwner(made);
  }
}

/** As root, gives all of root's files under `folder` to its owner, and says how many there were. */
export async function giveAllToOwner(folder: string): Promise<number> {
  const owner = isRoot() ? await stat(folder).catch(() => undefined) : undefined;
  if (!owner?.uid) return 0;
  let count = 0;
  for (const name of await readdir(folder)) {
    const entry = path.join(folder, name);
    const facts = await lstat(entry).catch(() => undefined);
    // A file with a second name may be one of root's own from elsewhere.
    if (facts?.uid === 0 && (facts.isDirectory() || facts.nlink === 1)) {
      await lchown(entry, owner.uid, owner.gid);
      count++;
    }
    if (facts?.isDirectory()) count += await giveAllToOwner(entry);
  }
  return count;
}
