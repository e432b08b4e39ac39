import { LRUCache } from 'lru-cache';
import { CropUpError } from '../support/errors';

/** Allows each key `count` actions at once, and then as many again spread over each period. */
export class RateLimiter {
  /** When each key's allowance will be full again. */
  private readonly fullAt = new LRUCache<string, number>({ max: 50_000 });

  constructor(
    private readonly count: number,
    private readonly periodMs: number,
    private readonly what: string,
  ) {}

  take(key: string): void {
    const now = Date.now();
    const next = Math.max(now, this.fullAt.get(key) ?? 0) + this.periodMs / this.count;
    // The millisecond covers what a fractional share loses to rounding.
    const seconds = Math.ceil((next - now - this.periodMs - 1) / 1000);
    if (seconds > 0) {
      const headers = { 'Retry-After': String(seconds) };
      throw new CropUpError('rate_limited', `Too many ${this.what}. Try again in ${seconds} s.`, { headers });
    }
    this.fullAt.set(key, next);
  }

  giveBack(key: string): void {
    this.fullAt.set(key, (this.fullAt.get(key) ?? 0) - this.periodMs / this.count);
  }
}
