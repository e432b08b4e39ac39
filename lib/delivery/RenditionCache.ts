import { LRUCache } from 'lru-cache';
import type { DiskCache } from '../store/disk/DiskCache';
import type { TypedBytes } from '../store/disk/seal';
import { isCropUpError } from '../support/errors';
import { SingleFlight } from '../support/SingleFlight';

export interface Lookup {
  rendition: TypedBytes;
  from: 'memory' | 'disk' | 'shared' | 'render';
}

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
  private readonly memory: LRUCache<string, TypedBytes>;
  private readonly flights = new SingleFlight<Lookup>();
  /** Answered already, and still on their way to the disk. */
  private readonly unwritten = new Map<string, { rendition: TypedBytes; written: Promise<void> }>();
  /** Too large to keep, but shared for as long as any answer still holds them, so that slow readers add no copies. */
  private readonly beingSent = new LRUCache<string, { contentType: string; bytes: WeakRef<Buffer> }>({
    max: 1000,
  });

  constructor(
    readonly disk: DiskCache,
    memoryBytes: number,
  ) {
    this.memory = new LRUCache({
      maxSize: Math.max(1, memoryBytes),
      maxEntrySize: Math.max(1, Math.floor(memoryBytes / 8)),
      sizeCalculation: ({ bytes }) => bytes.length + ENTRY_OVERHEAD,
    });
  }

  get memoryBytes(): number {
    return this.memory.calculatedSize;
  }

  fromMemory(key: string): TypedBytes | undefined {
    return this.memory.get(key) ?? this.unwritten.get(key)?.rendition;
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

  async flush(): Promise<void> {
    await Promise.all([...this.unwritten.values()].map(({ written }) => written));
  }

  private fromAnswers(key: string): TypedBytes | undefined {
    const entry = this.beingSent.get(key);
    const bytes = entry?.bytes.deref();
    return entry && bytes && { contentType: entry.contentType, bytes };
  }

  private async load(key: string, render: () => Promise<TypedBytes>): Promise<Lookup> {
    const stored = await this.disk.read(key);
    const rendition = stored ?? trimmed(await render());
    this.memory.set(key, rendition);
    if (!this.memory.has(key) && rendition.bytes.length > LARGE_BYTES) {
      this.beingSent.set(key, { ...rendition, bytes: new WeakRef(rendition.bytes) });
    }
    if (stored) return { rendition, from: 'disk' };

    const written = this.disk.write(key, rendition).finally(() => this.unwritten.delete(key));
    this.unwritten.set(key, { rendition, written });
    // Behind a slow disk the callers wait, rather than memory filling up.
    if (this.unwritten.size > 32) await written;
    return { rendition, from: 'render' };
  }
}
