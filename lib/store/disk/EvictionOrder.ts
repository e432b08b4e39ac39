/**
 * Each kind of entry has a share of the cache that the others cannot take from it. Beyond that it may use whatever
 * is free, and gives way in this order.
 */
const SHARES = { large: 0.1, once: 0.1, dear: 0.8 };

export type EntryKind = keyof typeof SHARES;

export interface Entry {
  kind: EntryKind;
  size: number;
  usedAt: number;
}

const KINDS = Object.keys(SHARES) as EntryKind[];

/** What a cache holds, and what it drops next. */
export class EvictionOrder {
  /** Least recently used first. */
  private readonly lines = {
    large: new Map<string, Entry>(),
    once: new Map<string, Entry>(),
    dear: new Map<string, Entry>(),
  };
  private readonly totals = { large: 0, once: 0, dear: 0 };

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    return this.totals.large + this.totals.once + this.totals.dear;
  }

  get(key: string): Entry | undefined {
    return this.lines.dear.get(key) ?? this.lines.once.get(key) ?? this.lines.large.get(key);
  }

  /** As the latest of its kind. */
  set(key: string, entry: Entry): void {
    this.delete(key);
    this.lines[entry.kind].set(key, entry);
    this.totals[entry.kind] += entry.size;
  }

  delete(key: string): void {
    const entry = this.get(key);
    if (!entry) return;
    this.lines[entry.kind].delete(key);
    this.totals[entry.kind] -= entry.size;
  }

  /** Adds those that are unknown, each in the place of its time. */
  merge(found: [string, Entry][]): void {
    const added = found.filter(([key]) => !this.get(key));
    if (added.length === 0) return;
    const all = added.concat(KINDS.flatMap((kind) => [...this.lines[kind]]));
    for (const [key, entry] of all.sort(([, a], [, b]) => a.usedAt - b.usedAt)) this.set(key, entry);
  }

  /** `undefined` while all fits. */
  nextToDrop(spared?: string): [string, Entry] | undefined {
    if (this.bytes <= this.maxBytes) return undefined;
    const overShare = KINDS.filter((kind) => this.totals[kind] > SHARES[kind] * this.maxBytes);
    for (const kind of [...overShare, ...KINDS]) {
      for (const oldest of this.lines[kind]) if (oldest[0] !== spared) return oldest;
    }
  }
}
