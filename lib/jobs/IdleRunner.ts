import { LRUCache } from 'lru-cache';
import type { RenderQueue } from '../render/RenderQueue';
import { log } from '../support/log';
import { pause } from '../support/waiting';
import type { CpuShare } from './CpuShare';
import type { IdleKind, IdleQueue } from './IdleQueue';

/** A page asks for its pictures in a burst, and none of them is to wait behind idle work. */
const BURST_MS = 100;
const RETRY_MS = 10 * 60_000;

/** How the idle work of one kind is done. */
export interface IdleHandler<Item = unknown> {
  kind: IdleKind<Item>;
  /** How long it waits for the render queue to empty before it starts anyway. */
  patienceMs: number;
  /** It starts even while idle work has used up its share of the CPU. */
  isUrgent?: boolean;
  /** `later` puts the work back. If it rejects, its key is passed over for ten minutes. */
  run(item: Item, key: string, stopping: AbortSignal): Promise<'later' | void>;
}

/** Works through the idle queue: one piece of each kind at a time, so that a slow final holds up no other kind. */
export class IdleRunner {
  private readonly stopping = new AbortController();
  private readonly running = new Map<IdleKind<unknown>, Promise<unknown>>();
  private readonly failed = new LRUCache<string, IdleKind<unknown>>({ max: 1000, ttl: RETRY_MS });

  constructor(
    private readonly queue: IdleQueue,
    private readonly renders: RenderQueue,
    private readonly share: CpuShare,
    readonly handlers: IdleHandler[],
  ) {
    for (const handler of handlers) void this.work(handler);
  }

  /** `waiting` includes the one that runs. `failing` have failed in the last ten minutes. */
  count(kind: IdleKind<unknown>) {
    return {
      waiting: this.queue.sizeOf(kind) + Number(this.running.has(kind)),
      failing: [...this.failed.values()].filter((other) => other === kind).length,
    };
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.running.values());
  }

  private async work(handler: IdleHandler): Promise<void> {
    const { queue } = this;
    const { signal } = this.stopping;
    for (let isPutBack = false; !signal.aborted;) {
      if (isPutBack || queue.sizeOf(handler.kind) === 0) {
        await queue.filled(handler.kind);
        await pause(BURST_MS, signal);
      }
      if (!handler.isUrgent) await this.share.rest(signal);
      await this.renders.lull(handler.patienceMs, signal);
      if (signal.aborted) return;
      const running = this.runNext(handler, signal);
      this.running.set(handler.kind, running);
      isPutBack = (await running) === 'later';
      this.running.delete(handler.kind);
    }
  }

  private async runNext(handler: IdleHandler, signal: AbortSignal): Promise<'later' | void> {
    const { kind } = handler;
    const entry = this.queue.take(kind);
    const name = `${kind.name} ${entry?.key}`;
    if (!entry || this.failed.has(name)) return;
    const run = () => handler.run(entry.item, entry.key, signal);
    const result = await this.share.count(run).catch((error: unknown) => {
      if (!signal.aborted) log.warn(`Idle work of the kind "${kind.name}" failed.`, error);
      this.failed.set(name, kind);
    });
    if (result === 'later') this.queue.add(kind, entry.key, entry.item, entry.asks);
    return result;
  }
}
