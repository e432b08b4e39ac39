import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { DiskCache } from '../store/disk/DiskCache';
import type { TypedBytes } from '../store/disk/seal';
import { isCropUpError } from '../support/errors';
import { SingleFlight } from '../support/SingleFlight';

export interface Lookup {
  rendition: TypedBytes;
  from: 'memory' | 'disk' | 'shared' | 'render';
}

interface Held extends TypedBytes {
  /** When the disk was last told that it is in use. */
  refreshedAt?: number;
}

const REFRESH_MS = 60_000;
// What an entry costs beyond its bytes: the key, the wrappers and the list links.
const ENTRY_OVERHEAD = 512;
// Anything smaller fits in the system's own send buffers.
const LARGE_BYTES = 256 * 1024;

/** An encoder's buffer grows by doubling, so it can hold on to twice the memory that its length says. */
function trimmed({ contentType, bytes }: TypedBytes): TypedBytes {
  const exact = Buffer.allocUnsafeSlow(bytes.length);
  bytes.copy(exact);
  return { contentType, bytes: exact };
}

/** Finished pictures, in memory and on disk. However many ask for one key at once, it is rendered once. */
export class RenditionCache {
  private readonly memory: LRUCache<string, Held>;
  /** Most renditions are asked for once, by a crawler or a CDN. They wait here, and push out none that is in use. */
  private readonly newcomers: LRUCache<string, TypedBytes>;
  private readonly reads = new SingleFlight<TypedBytes | undefined>();
  private readonly flights = new SingleFlight<Lookup>();
  /** Answered already, and still on their way to the disk. */
  private readonly unwritten = new Map<string, { rendition: TypedBytes; written: Promise<void> }>();
  /** Too large to keep, but shared for as long as any answer still holds them, so that slow readers add no copies. */
  private readonly beingSent = new LRUCache<string, { contentType: string; bytes: WeakRef<Buffer> }>({
    max: 1000,
  });
  private isClosed = false;

  constructor(
    readonly disk: DiskCache,
    memoryBytes: number,
  ) {
    const lru = (bytes: number) =>
      new LRUCache<string, TypedBytes>({
        maxSize: Math.max(1, Math.floor(bytes)),
        maxEntrySize: Math.max(1, Math.floor(memoryBytes / 8)),
        sizeCalculation: ({ bytes }) => bytes.length + ENTRY_OVERHEAD,
      });
    // With no disk behind them, newcomers need room to wait for their second request.
    const waitingRoom = memoryBytes / (disk.isOn ? 8 : 2);
    this.memory = lru(memoryBytes - waitingRoom);
    this.newcomers = lru(waitingRoom);
  }

  get memoryBytes(): number {
    return this.memory.calculatedSize + this.newcomers.calculatedSize;
  }

  fromMemory(key: string): TypedBytes | undefined {
    const held: Held | undefined =
      this.memory.get(key) ?? this.promote(key) ?? this.unwritten.get(key)?.rendition;
    const now = performance.now();
    if (held && this.disk.isOn && now - (held.refreshedAt ?? -Infinity) > REFRESH_MS) {
      held.refreshedAt = now;
      void this.writeBehind(key, held, () => this.disk.refresh(key, held));
    }
    return held;
  }

  /** Whichever process put it there. */
  has(key: string): boolean {
    return this.memory.has(key) || this.newcomers.has(key) || this.unwritten.has(key) || this.disk.has(key);
  }

  /** Renders nothing. */
  async find(key: string): Promise<Lookup | undefined> {
    const rendition = this.fromMemory(key) ?? this.fromAnswers(key);
    if (rendition) return { rendition, from: 'memory' };
    const stored = await this.reads.run(key, () => this.fromDisk(key));
    // Or it would pass for a finished one from now on.
    if (!stored) await this.disk.remove(key);
    return stored && { rendition: stored, from: 'disk' };
  }

  /** The disk comes first, so that no worker answers with it before all can. */
  async putFinal(key: string, rendition: TypedBytes): Promise<void> {
    await this.disk.write(key, rendition, { isDear: true });
    this.keep(this.memory, key, trimmed(rendition));
  }

  async remove(key: string): Promise<void> {
    for (const kept of [this.memory, this.newcomers, this.beingSent]) kept.delete(key);
    await this.unwritten.get(key)?.written;
    await this.disk.remove(key);
  }

  isUnderway(key: string): boolean {
    return this.flights.has(key);
  }

  async get(key: string, render: () => Promise<TypedBytes>): Promise<Lookup> {
    const rendition = this.fromMemory(key) ?? this.fromAnswers(key);
    if (rendition) return { rendition, from: 'memory' };
    const isFirst = !this.flights.has(key);
    try {
      const lookup = await this.flights.run(key, () => this.load(key, render));
      return isFirst ? lookup : { rendition: lookup.rendition, from: 'shared' };
    } catch (error) {
      // That was the first caller's limit, not this one's.
      if (!isFirst && isCropUpError(error, 'rate_limited')) return this.get(key, render);
      throw error;
    }
  }

  /** Resolves once the renders that have begun have ended. */
  rendersUnderway(): Promise<unknown> {
    return this.flights.allSettled();
  }

  async flush(): Promise<void> {
    await Promise.all([...this.unwritten.values()].map(({ written }) => written));
  }

  /** A render whose caller has left may still end after this, and must not write to a folder that is no longer ours. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.flush();
  }

  private fromAnswers(key: string): TypedBytes | undefined {
    const entry = this.beingSent.get(key);
    const bytes = entry?.bytes.deref();
    return entry && bytes && { contentType: entry.contentType, bytes };
  }

  private promote(key: string): TypedBytes | undefined {
    const rendition = this.newcomers.peek(key);
    if (!rendition) return undefined;
    this.newcomers.delete(key);
    this.memory.set(key, rendition);
    return rendition;
  }

  private keep(among: LRUCache<string, TypedBytes>, key: string, rendition: TypedBytes): void {
    among.set(key, rendition);
    if (!among.has(key) && rendition.bytes.length > LARGE_BYTES) {
      this.beingSent.set(key, { contentType: rendition.contentType, bytes: new WeakRef(rendition.bytes) });
    }
  }

  /** After the answer has gone out, and after any earlier write of the same key. */
  private writeBehind(key: string, rendition: TypedBytes, write: () => Promise<void>): Promise<void> {
    if (this.isClosed) return Promise.resolve();
    const written: Promise<void> = (this.unwritten.get(key)?.written ?? setImmediate())
      .then(write)
      .finally(() => {
        if (this.unwritten.get(key)?.written === written) this.unwritten.delete(key);
      });
    this.unwritten.set(key, { rendition, written });
    return written;
  }

  private async fromDisk(key: string): Promise<TypedBytes | undefined> {
    const stored = await this.disk.read(key);
    if (stored) this.keep(this.memory, key, stored);
    return stored;
  }

  private async load(key: string, render: () => Promise<TypedBytes>): Promise<Lookup> {
    const stored = await this.fromDisk(key);
    if (stored) return { rendition: stored, from: 'disk' };
    const rendition = trimmed(await render());
    this.keep(this.newcomers, key, rendition);

    const written = this.writeBehind(key, rendition, () => this.disk.write(key, rendition));
    // Behind a slow disk the callers wait, rather than memory filling up.
    if (this.unwritten.size > 32) await written;
    return { rendition, from: 'render' };
  }
}
