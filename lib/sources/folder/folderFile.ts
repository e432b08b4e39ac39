import { constants, type Stats } from 'node:fs';
import { open, opendir, stat } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CropUpError, codeOf, isCropUpError } from '../../support/errors';
import { fileProblem } from '../../support/fileProblem';
import { foldText } from '../../crop/pathKey';
import { sourceChanged, type FoundFile } from '../Source';
import { stampInCopy, stampOf } from '../stamps';

/** A file is read only once it has been left alone for this long. */
const QUIET_MS = 250;
/** Some tools give a file its full size first, and some decoders take the zeros for pixels. Such a file waits longer. */
const BLANK_END = { bytes: Buffer.alloc(256), quietMs: 3000 };
/** Anyone can ask for a name that is not there, so the search for another spelling of it has an end. */
const NAMES_SEARCHED = 2000;

export const isAbsence = (error: unknown): boolean =>
  /^(ENOENT|ENOTDIR|ELOOP|ENAMETOOLONG)$/.test(codeOf(error) ?? '');

export function unlessAbsent(error: unknown): undefined {
  if (!isAbsence(error)) throw error;
}

/** `undefined` for anything but a regular file. Where it `isFinished`, a file that was just written is read at once. */
export async function fileAt(
  real: string,
  name: string,
  { inode, isFinished }: { inode: number; isFinished?: boolean },
): Promise<FoundFile | undefined> {
  const facts = await stat(real);
  if (!facts.isFile()) return undefined;
  const read = (length = facts.size) =>
    readUnchanged(real, facts, length, isFinished ? Infinity : Date.now() - facts.ctimeMs).catch(
      (cause: unknown) => {
        if (isCropUpError(cause)) throw cause;
        if (isAbsence(cause)) throw sourceChanged();
        throw new CropUpError('source_unavailable', `Cannot read the file: ${fileProblem(cause)}.`, {
          cause,
        });
      },
    );
  return { name, stamp: stampInCopy(facts, inode), bytes: facts.size, changedAt: facts.ctimeMs, read };
}

async function readUnchanged(real: string, facts: Stats, length: number, age: number): Promise<Buffer> {
  if (Math.abs(age) < QUIET_MS) await sleep(QUIET_MS - Math.max(0, age));
  // A link or a pipe may have taken the file's place since it was found.
  const handle = await open(real, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  const requireSame = async () => {
    if (stampOf(await handle.stat()) !== stampOf(facts)) throw sourceChanged();
  };
  try {
    await requireSame();
    const bytes =
      length < facts.size ? (await handle.read(Buffer.alloc(length))).buffer : await handle.readFile();
    await requireSame();
    const endsBlank = bytes.subarray(-BLANK_END.bytes.length).equals(BLANK_END.bytes);
    if (endsBlank && bytes.length === facts.size && Math.abs(age) < BLANK_END.quietMs) throw sourceChanged();
    return bytes;
  } finally {
    await handle.close();
  }
}

/** The name under `root` that differs from `name` only in letter case or in how accents are written. */
export async function respell(root: string, name: string): Promise<string | undefined> {
  const parts: string[] = [];
  for (const part of name.split('/')) {
    const folder = path.join(root, ...parts);
    const isExact = await stat(path.join(folder, part)).catch(unlessAbsent);
    const found = isExact ? part : await findAlike(folder, foldText(part)).catch(unlessAbsent);
    if (found === undefined) return undefined;
    parts.push(found);
  }
  return parts.join('/');
}

async function findAlike(folder: string, folded: string): Promise<string | undefined> {
  let count = 0;
  for await (const { name } of await opendir(folder, { bufferSize: 500 })) {
    if (foldText(name) === folded) return name;
    if (++count === NAMES_SEARCHED) break;
  }
  return undefined;
}
