import { existsSync, statSync, type Stats } from 'node:fs';
import { readdir, stat, unlink, utimes } from 'node:fs/promises';
import path from 'node:path';
import { log } from '../../support/log';
import { CACHE_ENTRY } from '../../support/ownNames';
import { EvictionOrder, type Entry, type EntryKind } from './EvictionOrder';
import { readWhole } from './readWhole';
import { seal, unseal, type TypedBytes } from './seal';
import { TempFolder } from './TempFolder';

const BLOCK = 4096;
const sizeOnDisk = (bytes: number) => Math.max(1, Math.ceil(bytes / BLOCK)) * BLOCK;

const LARGE_BYTES = 1024 * 1024;

/** A file's times keep its place across a restart and among processes. A dear one was read after it was changed. */
const DEAR_LEAD_MS = 1000;

/** A key that also names what its entry was made from, so that the entry can be found once that is erased. */
export const ownedKey = (key: string, ...owners: string[]): string => [key, ...owners].join('.');

export const ownersOf = (key: string): string[] => key.split('.').slice(1);

/**
 * A folder that stays under a size. Large entries and those that were used once go before the dear ones, which were
 * used again or were costly to make. Keys start with 32 hex digits. It is only a cache, so no fault of the disk is
 * passed on: a failed read is a miss and a failed write is skipped.
 */
export class DiskCache {
  private readonly order: EvictionOrder;
  private writtenSinceSurvey = 0;
  private surveying?: Promise<void>;
  private readonly temp: TempFolder;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {
    this.order = new EvictionOrder(maxBytes);
    this.temp = new TempFolder(path.join(folder, 'tmp'));
  }

  get bytes(): number {
    return this.order.bytes;
  }

  get isOn(): boolean {
    return this.maxBytes > 0;
  }

  /** It asks the folder, which other processes fill too. That takes microseconds, far less than a call through the thread pool. */
  has(key: string): boolean {
    return this.isOn && existsSync(this.pathOf(key));
  }

  async read(key: string): Promise<TypedBytes | undefined> {
    if (!this.has(key)) return undefined;
    const sealed = await readWhole(this.pathOf(key)).catch(() => undefined);
    const entry = unseal(sealed);
    if (!sealed || !entry) return undefined;
    void this.noteUse(key, sizeOnDisk(sealed.length));
    return entry;
  }

  /** For an entry that was used from a copy in memory. It is written again if it has been dropped. */
  async refresh(key: string, entry: TypedBytes): Promise<void> {
    const size = this.order.get(key)?.size ?? sizeOnDisk(entry.bytes.length);
    if (this.has(key)) await this.noteUse(key, size);
    else await this.write(key, entry, { isDear: this.kindOf(size, 'dear') === 'dear' });
  }

  async write(key: string, entry: TypedBytes, { isDear = false } = {}): Promise<void> {
    if (entry.bytes.length >= this.maxBytes) return;
    const sealed = seal(entry);
    const size = sizeOnDisk(sealed.length);
    if (size > this.maxBytes) return;
    this.order.set(key, { kind: isDear ? 'dear' : this.kindOf(size, 'once'), size, usedAt: Date.now() });
    try {
      await this.trim(key);
      await this.temp.writeAtomically(this.pathOf(key), sealed);
      // Other writes may have pushed this one out while it was on its way.
      if (!this.order.get(key)) await this.remove(key);
      else if (isDear) await this.noteUse(key, size);
    } catch (error) {
      this.order.delete(key);
      log.warn('Cannot write to the cache folder. Pictures are still served.', error);
    }
    // Other processes may be filling the same folder.
    this.writtenSinceSurvey += size;
    if (this.writtenSinceSurvey > this.maxBytes / 8) void this.survey();
  }

  async remove(key: string): Promise<void> {
    this.order.delete(key);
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

  /** Adds the files that other processes wrote. */
  survey(): Promise<void> {
    this.writtenSinceSurvey = 0;
    return (this.surveying ??= this.adoptFiles()
      .catch((error: unknown) => log.warn('Cannot read the cache folder.', error))
      .finally(() => (this.surveying = undefined)));
  }

  private async adoptFiles(): Promise<void> {
    await this.temp.clearStrays();
    const found: [string, Entry][] = [];
    for (const key of await this.keys()) {
      const facts = this.order.get(key) ? undefined : await stat(this.pathOf(key)).catch(() => undefined);
      if (facts?.isFile()) found.push([key, this.entryOf(facts)]);
    }
    this.order.merge(found);
    await this.trim();
  }

  private async trim(spared?: string): Promise<void> {
    for (let next; (next = this.order.nextToDrop(spared));) {
      const [key, { usedAt }] = next;
      const onDisk = this.look(key);
      // Another process may have it in constant use.
      if (onDisk?.kind === 'dear' && onDisk.usedAt > usedAt) this.order.set(key, onDisk);
      else await this.remove(key);
    }
  }

  private async noteUse(key: string, size: number): Promise<void> {
    const kind =
      (this.order.get(key) ?? this.look(key))?.kind === 'dear' ? 'dear' : this.kindOf(size, 'dear');
    const usedAt = Date.now();
    this.order.set(key, { kind, size, usedAt });
    const readAt = kind === 'dear' ? usedAt + DEAR_LEAD_MS : usedAt;
    await utimes(this.pathOf(key), new Date(readAt), new Date(usedAt)).catch(() => {});
  }

  private look(key: string): Entry | undefined {
    try {
      return this.entryOf(statSync(this.pathOf(key)));
    } catch {
      return undefined;
    }
  }

  private entryOf({ size: bytes, atime, mtime }: Stats): Entry {
    const [size, usedAt] = [sizeOnDisk(bytes), mtime.getTime()];
    const lead = atime.getTime() - usedAt;
    const kind = lead === DEAR_LEAD_MS ? 'dear' : this.kindOf(size, lead > DEAR_LEAD_MS ? 'dear' : 'once');
    return { kind, size, usedAt };
  }

  private kindOf(size: number, otherwise: EntryKind): EntryKind {
    return size > Math.min(LARGE_BYTES, this.maxBytes / 16) ? 'large' : otherwise;
  }

  private pathOf(key: string): string {
    return path.join(this.folder, key.slice(0, 2), key);
  }
}
