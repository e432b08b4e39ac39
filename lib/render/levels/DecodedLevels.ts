import { LRUCache } from 'lru-cache';
import { SingleFlight } from '../../support/SingleFlight';
import type { Pixels } from '../types';

/** A level that was used more recently than this is not evicted. */
const IN_USE_MS = 2000;

/** Levels in memory, ready to be cut. Decoding a whole level pays only if it is then used again. */
export class DecodedLevels {
  private readonly entries: LRUCache<string, { pixels: Pixels; usedAt: number }>;
  private readonly askedLately = new LRUCache<string, true>({ max: 64 });
  private readonly decoding = new SingleFlight<Pixels>();
  private bytesUnderway = 0;

  constructor(private readonly maxBytes: number) {
    this.entries = new LRUCache({
      maxSize: Math.max(1, maxBytes),
      sizeCalculation: ({ pixels }) => pixels.data.length,
    });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** `undefined` if the level is not worth keeping now, and the caller should read just the part that it needs. */
  async get(key: string, bytes: number, decode: () => Promise<Pixels>): Promise<Pixels | undefined> {
    const entry = this.entries.get(key);
    if (entry) {
      entry.usedAt = performance.now();
      return entry.pixels;
    }
    const isRepeat = this.askedLately.has(key);
    this.askedLately.set(key, true);
    if (!this.decoding.has(key) && !(isRepeat && this.hasRoomFor(bytes))) return undefined;

    return this.decoding.run(key, async () => {
      this.bytesUnderway += bytes;
      const pixels = await decode().finally(() => (this.bytesUnderway -= bytes));
      this.entries.set(key, { pixels, usedAt: performance.now() });
      return pixels;
    });
  }

  /** If more levels are in use than fit, evicting one for another would only thrash. */
  private hasRoomFor(bytes: number): boolean {
    let room = this.maxBytes - this.bytes - this.bytesUnderway;
    for (const entry of this.entries.rvalues()) {
      if (!entry || room >= bytes || performance.now() - entry.usedAt < IN_USE_MS) break;
      room += entry.pixels.data.length;
    }
    return room >= bytes;
  }
}
