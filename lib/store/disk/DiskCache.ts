import { existsSync } from 'node:fs';
import { readFile, readdir, unlink, utimes } from 'node:fs/promises';
import path from 'node:path';
import { log } from '../../support/log';
import { CACHE_ENTRY } from '../../support/ownNames';
import { walk } from './folders';
import { seal, unseal, type TypedBytes } from './seal';
import { TempFolder } from './TempFolder';

const BLOCK = 4096;
const sizeOnDisk = (bytes: number) => Math.max(1, Math.ceil(bytes / BLOCK)) * BLOCK;

/** A key that also names what its entry was made from, so that the entry can be found once that is erased. */
export const ownedKey = (key: string, ...owners: string[]): string => [key, ...owners].join('.');

export const ownersOf = (key: string): string[] => key.split('.').slice(1);

/**
 * A folder that stays under a size by dropping what was used longest ago. Keys start with 32 hex digits. It is only
 * a cache, so no fault of the disk is passed on: a failed read is a miss and a failed write is skipped.
 */
export class DiskCache {
  /** Least recently used first. */
  private sizes = new Map<string, number>();
  private total = 0;
  private writtenSinceSurvey = 0;
  private surveying?: Promise<void>;
  private readonly temp: TempFolder;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {
    this.temp = new TempFolder(path.join(folder, 'tmp'));
  }

  get bytes(): number {
    return this.total;
  }

  get isOn(): boolean {
    return this.maxBytes > 0;
  }

  /** It asks the folder, which other processes fill too. That takes microseconds, far less than a call through the thread pool. */
  has(key: string): boolean {
    return this.isOn && existsSync(this.pathOf(key));
  }

  async read(key: string): Promise<TypedBytes | undefined> {
    if (!this.isOn) return undefined;
    const file = this.pathOf(key);
    const sealed = await readFile(file).catch(() => undefined);
    const entry = unseal(sealed);
    if (!sealed || !entry) return undefined;
    this.note(key, sizeOnDisk(sealed.length));
    // The file's time keeps the order of use across a restart.
    void utimes(file, new Date(), new Date()).catch(() => {});
    return entry;
  }

  async write(key: string, entry: TypedBytes): Promise<void> {
    if (entry.bytes.length >= this.maxBytes) return;
    const sealed = seal(entry);
    const size = sizeOnDisk(sealed.length);
    if (size > this.maxBytes) return;
    this.note(key, size);
    try {
      await this.trim();
      await this.temp.writeAtomically(this.pathOf(key), sealed);
      // Other writes may have pushed this one out while it was on its way.
      if (!this.sizes.has(key)) await this.remove(key);
    } catch (error) {
      this.forget(key);
      log.warn('Cannot write to the cache folder. Pictures are still served.', error);
    }
    // Other processes may be filling the same folder.
    this.writtenSinceSurvey += size;
    if (this.writtenSinceSurvey > this.maxBytes / 8) void this.survey();
  }

  async remove(key: string): Promise<void> {
    this.forget(key);
    await unlink(this.pathOf(key)).catch(() => {});
  }

  /** The keys of all that is in the folder, whichever process put it there. */
  async keys(): Promise<string[]> {
    const namesIn = (folder: string) => readdir(path.join(this.folder, folder)).catch(() => []);
    const keys: string[] = [];
    for (const folder of await namesIn('')) {
      for (const name of await namesIn(folder)) if (CACHE_ENTRY.test(`${folder}/${name}`)) keys.push(name);
    }
    return keys;
  }

  /** Adds the files that other processes wrote, as used longer ago than this one's. */
  survey(): Promise<void> {
    this.writtenSinceSurvey = 0;
    return (this.surveying ??= this.adoptFiles()
      .catch((error: unknown) => log.warn('Cannot read the cache folder.', error))
      .finally(() => (this.surveying = undefined)));
  }

  private async adoptFiles(): Promise<void> {
    await this.temp.clearStrays();
    const found: { key: string; size: number; time: number }[] = [];
    for await (const file of walk(this.folder)) {
      const key = CACHE_ENTRY.exec(file.key)?.[1];
      if (!key || this.sizes.has(key)) continue;
      found.push({ key, size: sizeOnDisk(file.bytes), time: file.modifiedAt.getTime() });
    }
    const adopted = found.filter(({ key }) => !this.sizes.has(key)).sort((a, b) => a.time - b.time);
    this.sizes = new Map([...adopted.map(({ key, size }) => [key, size] as const), ...this.sizes]);
    for (const { size } of adopted) this.total += size;
    await this.trim();
  }

  private async trim(): Promise<void> {
    while (this.total > this.maxBytes) {
      const [oldest] = this.sizes.keys();
      if (oldest === undefined) return;
      await this.remove(oldest);
    }
  }

  private note(key: string, size: number): void {
    this.forget(key);
    this.sizes.set(key, size);
    this.total += size;
  }

  private forget(key: string): void {
    this.total -= this.sizes.get(key) ?? 0;
    this.sizes.delete(key);
  }

  private pathOf(key: string): string {
    return path.join(this.folder, key.slice(0, 2), key);
  }
}
