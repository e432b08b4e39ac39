import { CropUpError } from '../../support/errors';

export const MB = 2 ** 20;

/** The server itself, one decoder's process, and the light work that is not counted. */
export const SERVER_BYTES = 200 * MB;
/** After this long, smaller work no longer overtakes what is waiting. */
const OVERTAKE_LIMIT_MS = 5000;

/** A process that holds much memory while it idles, and that starts again when it is next needed. */
export interface EvictableProcess {
  bytes: number;
  evict(): void;
}

interface Waiter {
  bytes: number;
  since: number;
  start(): void;
  /** Only for memory from `lend`: asks the borrower to stop. */
  recall?(): void;
}

/** Queues heavy work, so that all processes together stay within one amount of memory. */
export class MemoryBudget {
  /** For all work together, beside the evictable process. */
  readonly sharedBytes: number;
  /** The same, with the evictable process gone. */
  private readonly allBytes: number;
  private queue: Waiter[] = [];
  private readonly running = new Set<Waiter>();

  constructor(
    private readonly totalBytes: number,
    cacheBytes = 0,
    private readonly evictable?: EvictableProcess,
  ) {
    this.allBytes = Math.max(totalBytes - SERVER_BYTES - cacheBytes, totalBytes / 4);
    this.sharedBytes = Math.max(0, this.allBytes - (evictable?.bytes ?? 0));
  }

  get usedBytes(): number {
    return [...this.running].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  get hasRoomForEvictable(): boolean {
    return this.usedBytes <= this.sharedBytes;
  }

  /** Waits for room, and gives the function that frees it. With 0 bytes it waits for the evictable process's room. */
  async take(bytes: number): Promise<() => void> {
    if (!this.couldHold(bytes)) throw this.refusal(bytes);
    return new Promise((resolve) => {
      const waiter: Waiter = {
        bytes,
        since: performance.now(),
        start: () => resolve(() => this.free(waiter)),
      };
      this.queue.push(waiter);
      this.startNext();
    });
  }

  couldHold(bytes: number): boolean {
    return bytes <= this.allBytes;
  }

  canLend(bytes: number): boolean {
    return this.queue.length === 0 && this.fits({ bytes });
  }

  /** Takes room that is free now, for work that stops at `recall` as soon as other work has to wait. */
  lend(bytes: number, recall: () => void): (() => void) | undefined {
    if (!this.canLend(bytes)) return undefined;
    const loan = { bytes, since: performance.now(), start() {}, recall };
    this.queue.push(loan);
    this.startNext();
    return () => this.free(loan);
  }

  /** Without `bytes`, it is not known how much would have been enough. */
  refusal(bytes?: number): CropUpError {
    const enough = bytes && Math.ceil((bytes + this.totalBytes - this.allBytes) / MB / 100) * 100;
    return new CropUpError(
      'too_many_pixels',
      `The picture needs more memory than the server has: CROPUP_MEMORY_MB is ${Math.round(this.totalBytes / MB)}${enough ? `, and it would take at least ${enough}` : ''}. Use a smaller picture, or raise that setting.`,
    );
  }

  private free(waiter: Waiter): void {
    this.running.delete(waiter);
    this.startNext();
  }

  private startNext(): void {
    for (const waiter of this.queue) {
      if (!this.fits(waiter)) {
        for (const other of this.running) other.recall?.();
        if (performance.now() - waiter.since > OVERTAKE_LIMIT_MS) return;
        continue;
      }
      this.queue = this.queue.filter((other) => other !== waiter);
      this.running.add(waiter);
      if (!this.hasRoomForEvictable) this.evictable?.evict();
      waiter.start();
    }
  }

  /** Evicts the evictable process only for work that could not run otherwise, and never while it is busy. */
  private fits({ bytes }: Pick<Waiter, 'bytes'>): boolean {
    const isEvictableBusy = [...this.running].some((other) => other.bytes === 0);
    const mayEvict = bytes > 0 && !isEvictableBusy && (bytes > this.sharedBytes || !this.hasRoomForEvictable);
    return this.usedBytes + bytes <= (mayEvict ? this.allBytes : this.sharedBytes);
  }
}
