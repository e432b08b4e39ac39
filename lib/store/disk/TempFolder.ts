import { randomBytes } from 'node:crypto';
import { open, rename, rm, type FileHandle } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { sha256 } from '../../support/crypto';
import { codeOf } from '../../support/errors';
import { TEMP_NAME } from '../../support/ownNames';
import { inFolderOf, walk } from './folders';
import { giveToFolderOwner } from './owners';

const HOST = sha256(hostname()).slice(0, 8);
const RUN = randomBytes(4).toString('hex');
const ABANDONED_AFTER_MS = 60 * 60 * 1000;
let count = 0;

/** Files that are still being written. Each is named after its process, so that what a crash left can be told apart. */
export class TempFolder {
  constructor(private readonly folder: string) {}

  async create(): Promise<{ file: string; handle: FileHandle }> {
    const file = path.join(this.folder, `${HOST}-${process.pid}-${RUN}-${count++}`);
    const handle = await inFolderOf(file, () => open(file, 'wx'));
    await giveToFolderOwner(file);
    return { file, handle };
  }

  /** Rejects unless a file can be written here. */
  async check(): Promise<void> {
    const { file, handle } = await this.create();
    try {
      await handle.writeFile('check').finally(() => handle.close());
    } finally {
      await rm(file, { force: true });
    }
  }

  /** Writes `target` so that no reader ever sees a part of it. It must be on the same file system. */
  async writeAtomically(target: string, bytes: Buffer, durable = false): Promise<void> {
    const { file, handle } = await this.create();
    try {
      try {
        await handle.writeFile(bytes);
        if (durable) await handle.sync();
      } finally {
        await handle.close();
      }
      await inFolderOf(target, () => rename(file, target));
    } catch (error) {
      await rm(file, { force: true }).catch(() => {});
      throw error;
    }
  }

  async clearStrays(): Promise<void> {
    for await (const { key, modifiedAt } of walk(this.folder)) {
      if (!TEMP_NAME.test(key)) continue;
      const [host, pid, run] = key.split('-');
      const hasEnded = host === HOST && (Number(pid) === process.pid ? run !== RUN : !isRunning(Number(pid)));
      if (hasEnded || Date.now() - modifiedAt.getTime() > ABANDONED_AFTER_MS) {
        await rm(path.join(this.folder, key), { force: true });
      }
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
