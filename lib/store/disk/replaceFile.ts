import { chmod, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { inFolderOf, unlessMissing } from './folders';

const SUFFIX = '.cropup-part';
let count = 0;

/** What a process that was killed inside `replaceFile` leaves behind. */
export const isLeftPart = (name: string): boolean => name.startsWith('.') && name.endsWith(SUFFIX);

/**
 * Writes a file among someone's own, so that no reader sees a part of it. It keeps the file's permissions. If
 * `mayReplace` says no at the last moment, the file stays as it is and this gives `false`.
 */
export async function replaceFile(
  file: string,
  bytes: Buffer,
  mayReplace?: () => Promise<boolean>,
): Promise<boolean> {
  const part = path.join(path.dirname(file), `.${process.pid}-${count++}${SUFFIX}`);
  try {
    await inFolderOf(part, () => writeFile(part, bytes));
    const earlier = await stat(file).catch(unlessMissing);
    if (earlier) await chmod(part, earlier.mode);
    if (mayReplace && !(await mayReplace())) return (await rm(part), false);
    await rename(part, file);
    return true;
  } catch (error) {
    await rm(part, { force: true }).catch(() => {});
    throw error;
  }
}
