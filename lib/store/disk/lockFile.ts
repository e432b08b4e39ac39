import { rm, stat, utimes, writeFile } from 'node:fs/promises';
import { codeOf } from '../../support/errors';
import { repeat } from '../../support/waiting';
import { inFolderOf } from './folders';

const RENEW_MS = 1000;
const ABANDONED_AFTER_MS = 5000;

/**
 * Does nothing while another process does the same work. It only saves effort, so the work is also done where the
 * file cannot be written, and two processes may take over together from one that died.
 */
export async function unlessLocked<T>(file: string, work: () => Promise<T>): Promise<T | undefined> {
  const isTaken = await inFolderOf(file, () => writeFile(file, '', { flag: 'wx' })).then(
    () => false,
    (error: unknown) => codeOf(error) === 'EEXIST',
  );
  const renewedAt = isTaken ? (await stat(file).catch(() => undefined))?.mtimeMs : undefined;
  if (renewedAt && Date.now() - renewedAt < ABANDONED_AFTER_MS) return undefined;

  const renew = () => utimes(file, new Date(), new Date()).catch(() => {});
  const ended = new AbortController();
  await renew();
  void repeat(RENEW_MS, ended.signal, renew);
  try {
    return await work();
  } finally {
    ended.abort();
    await rm(file, { force: true }).catch(() => {});
  }
}
