import { constants } from 'node:fs';
import { access, open, readFile, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing, walk } from '../disk/folders';
import { TempFolder } from '../disk/TempFolder';
import { LEVELS, type Storage } from './Storage';

export class DiskStorage implements Storage {
  private readonly temp: TempFolder;

  constructor(private readonly root: string) {
    this.temp = new TempFolder(path.join(root, 'tmp'));
  }

  read(key: string) {
    return readFile(this.pathOf(key)).catch(unlessMissing);
  }

  async stream(key: string) {
    return (await open(this.pathOf(key)).catch(unlessMissing))?.createReadStream();
  }

  async write(key: string, bytes: Buffer, { durable = false } = {}) {
    const file = this.pathOf(key);
    await this.temp.writeAtomically(file, bytes, durable);
    if (durable) await this.syncFoldersAbove(file);
  }

  async remove(key: string) {
    await rm(this.pathOf(key), { force: true });
    // A picture's levels have a folder of their own, which goes with the last of them.
    if (key.startsWith(LEVELS)) await rmdir(path.dirname(this.pathOf(key))).catch(() => {});
  }

  list(prefix: string) {
    return walk(this.root, prefix);
  }

  check() {
    return access(this.root, constants.R_OK);
  }

  close() {}

  private pathOf(key: string): string {
    const file = path.join(this.root, key);
    if (!file.startsWith(path.join(this.root, path.sep)))
      throw new Error(`The key ${key} leaves the storage.`);
    return file;
  }

  /** A new name is durable only once the folders that hold it are. Windows cannot sync a folder. */
  private async syncFoldersAbove(file: string): Promise<void> {
    if (process.platform === 'win32') return;
    for (let folder = file; folder.length > this.root.length;) {
      folder = path.dirname(folder);
      const handle = await open(folder);
      await handle.sync().finally(() => handle.close());
    }
  }
}
