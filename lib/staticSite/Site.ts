import { existsSync, lstatSync } from 'node:fs';
import { readFile, readdir, rm, rmdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { CROPS_FOLDER } from '../crop/fileUrl';
import { isLeftPart, replaceFile } from '../store/disk/replaceFile';
import { cannot, invalid } from '../support/problems';

/** The folder of a built site. Its files are named by their paths in it, with slashes. */
export class Site {
  constructor(readonly folder: string) {
    if (lstatSync(this.fileAt(CROPS_FOLDER), { throwIfNoEntry: false })?.isDirectory() === false)
      throw invalid(`${this.fileAt(CROPS_FOLDER)} is a link or a file. The crops need a folder there.`);
  }

  /** As a message names it. */
  fileAt(name: string): string {
    return path.join(this.folder, name);
  }

  has(name: string): boolean {
    return !name.includes('\0') && existsSync(this.fileAt(name));
  }

  read(name: string): Promise<Buffer> {
    return readFile(this.fileAt(name)).catch(cannot(`read ${this.fileAt(name)}`));
  }

  async write(name: string, bytes: Buffer): Promise<void> {
    await replaceFile(this.fileAt(name), bytes).catch(cannot(`write ${this.fileAt(name)}`));
  }

  /** Leaves a file as it is if it has these bytes. One that `isNamedByContent` need not be read to tell. */
  async put(name: string, bytes: Buffer, { isNamedByContent = false } = {}): Promise<void> {
    const facts = await stat(this.fileAt(name)).catch(() => undefined);
    const isSame = facts?.size === bytes.length && (isNamedByContent || bytes.equals(await this.read(name)));
    if (!isSame) await this.write(name, bytes);
  }

  /** With the folders that this leaves empty. */
  async remove(name: string): Promise<void> {
    await rm(this.fileAt(name), { force: true });
    for (let folder = path.posix.dirname(name); folder !== '.'; folder = path.posix.dirname(folder))
      await rmdir(this.fileAt(folder)).catch(() => {});
  }

  /** A folder's own files come before its folders'. No link is followed, since it may lead out of the site. */
  async *files(prefix = ''): AsyncGenerator<string> {
    const folder = this.fileAt(prefix);
    const entries = await readdir(folder, { withFileTypes: true }).catch(cannot(`read ${folder}`));
    entries.sort((a, b) => Number(a.isDirectory()) - Number(b.isDirectory()) || (a.name < b.name ? -1 : 1));
    for (const entry of entries) {
      const name = prefix + entry.name;
      if (isLeftPart(entry.name)) await rm(this.fileAt(name), { force: true });
      else if (entry.isFile()) yield name;
      else if (entry.isDirectory() && !/^(\..*|node_modules)$/.test(entry.name) && name !== CROPS_FOLDER)
        yield* this.files(`${name}/`);
    }
  }
}
