/** A set of row numbers at one bit each, so that a scan of a million files remembers them in 125 KB. */
export class SeenSet {
  private readonly bits: Uint8Array;

  /** Numbers above `last` count as seen: those rows are newer than the scan. */
  constructor(private readonly last: number) {
    this.bits = new Uint8Array((last >> 3) + 1);
  }

  add(seq: number): void {
    if (seq <= this.last) this.bits[seq >> 3] = (this.bits[seq >> 3] ?? 0) | (1 << (seq & 7));
  }

  has(seq: number): boolean {
    return seq > this.last || ((this.bits[seq >> 3] ?? 0) & (1 << (seq & 7))) !== 0;
  }
}
