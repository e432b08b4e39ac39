import { constants } from 'node:fs';
import { access, open, readdir, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing, walk } from '../disk/folders';
import { readWhole } from '../disk/readWhole';
import { TempFolder } from '../disk/TempFolder';
import { LEVELS, ORIGINALS, type Storage } from './Storage';

export class DiskStorage implements Storage {
  private readonly temp: TempFolder;

  constructor(private readonly root: string) {
    this.temp = new TempFolder(path.join(root, 'tmp'));
  }

  read(key: string) {
    return readWhole(this.pathOf(key)).catch(unlessMissing);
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

  /** A new file may go into any of these folders, and an upload that fails only now and then is hard to trace. */
  async check() {
    const folders = [this.root];
    for (const top of [ORIGINALS, LEVELS].map((prefix) => path.join(this.root, prefix))) {
      const names = (await readdir(top).catch(unlessMissing))?.filter((name) => /^[0-9a-f]{2}$/.test(name));
      if (names) folders.push(top, ...names.map((name) => path.join(top, name)));
    }
    await Promise.all(folders.map((folder) => access(folder, constants.W_OK | constants.X_OK)));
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
