/** A kind of work that may be forgotten. Whoever adds to it need not know who does it. */
export interface IdleKind<Item> {
  name: string;
  /** With this many waiting, the least asked for makes room. */
  max: number;
  /** Never set. It only carries the type. */
  item?: Item;
}

export interface IdleEntry<Item> {
  key: string;
  item: Item;
  asks: number;
}

/** Work that waits in memory, the most asked for first. In a command nobody takes it out. */
export class IdleQueue {
  private readonly lines = new Map<IdleKind<unknown>, Map<string, IdleEntry<unknown>>>();
  private readonly takers = new Map<IdleKind<unknown>, () => void>();

  add<Item>(kind: IdleKind<Item>, key: string, item: Item, asks = 1): void {
    const line = this.lineOf(kind);
    const known = line.get(key);
    if (known) return void (known.asks += asks);
    if (line.size >= kind.max) line.delete(oldestWith(line, -1)!.key);
    line.set(key, { key, item, asks });
    this.takers.get(kind)?.();
  }

  take<Item>(kind: IdleKind<Item>): IdleEntry<Item> | undefined {
    const entry = oldestWith(this.lineOf(kind), 1);
    if (entry) this.lineOf(kind).delete(entry.key);
    return entry;
  }

  sizeOf(kind: IdleKind<unknown>): number {
    return this.lineOf(kind).size;
  }

  /** Resolves once work of this kind waits. Each kind has one taker. */
  async filled(kind: IdleKind<unknown>): Promise<void> {
    if (this.sizeOf(kind) === 0) await new Promise<void>((resolve) => this.takers.set(kind, resolve));
  }

  private lineOf<Item>(kind: IdleKind<Item>): Map<string, IdleEntry<Item>> {
    if (!this.lines.has(kind)) this.lines.set(kind, new Map());
    return this.lines.get(kind) as Map<string, IdleEntry<Item>>;
  }
}

/** The oldest entry with the most asks, or with the fewest if `sign` is -1. */
function oldestWith<Item>(line: Map<string, IdleEntry<Item>>, sign: 1 | -1): IdleEntry<Item> | undefined {
  let found: IdleEntry<Item> | undefined;
  for (const entry of line.values()) if (!found || (entry.asks - found.asks) * sign > 0) found = entry;
  return found;
}
