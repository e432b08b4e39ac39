/** Work that waits, most asked for first. Once it is full, the least asked for makes room. */
export class Backlog<Item> {
  private readonly entries = new Map<string, { item: Item; asks: number }>();

  constructor(private readonly max: number) {}

  get size(): number {
    return this.entries.size;
  }

  ask(key: string, item: Item): void {
    const entry = this.entries.get(key);
    if (entry) return void entry.asks++;
    if (this.entries.size >= this.max) this.entries.delete(this.oldestWith((asks, than) => asks < than)!);
    this.entries.set(key, { item, asks: 1 });
  }

  /** It stays until it is removed, so that it is not added again while it is under way. */
  next(): { key: string; item: Item } | undefined {
    const key = this.oldestWith((asks, than) => asks > than);
    return key === undefined ? undefined : { key, item: this.entries.get(key)!.item };
  }

  remove(key: string): void {
    this.entries.delete(key);
  }

  private oldestWith(beats: (asks: number, than: number) => boolean): string | undefined {
    let [found, best]: [string?, number?] = [];
    this.entries.forEach(({ asks }, key) => {
      if (best === undefined || beats(asks, best)) [found, best] = [key, asks];
    });
    return found;
  }
}
