import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Library } from '../library/types';
import type { FinalMaker } from '../render/final/FinalMaker';
import { isLossless } from '../render/graphics/encodeGraphic';
import { log } from '../support/log';
import { planUse, type Use } from './planRendition';
import type { Renderer } from './Renderer';
import { Backlog } from '../jobs/IdleQueue';

const MAX_BACKLOG = 1000;
/** A page asks for its pictures in a burst, and none of them is to wait behind a final. */
const LULL_MS = 100;
/** For a final that failed, or that the cache could not keep. */
const RETRY_MS = 10 * 60_000;

/** Makes the finals of the drafts that were sent, while the server has nothing else to do. */
export class Refiner {
  private readonly backlog = new Backlog<Use>(MAX_BACKLOG);
  private readonly failed = new LRUCache<string, true>({ max: MAX_BACKLOG, ttl: RETRY_MS });
  private working?: Promise<void>;
  private isClosed = false;

  constructor(
    private readonly library: Library,
    private readonly renderer: Renderer,
    private readonly finals: FinalMaker,
  ) {}

  get waiting(): number {
    return this.backlog.size;
  }

  /** `key` is the final's. A draft is asked for again within seconds, so a backlog that a restart lost fills anew. */
  ask(key: string, use: Use): void {
    if (this.isClosed || this.failed.has(key)) return;
    this.backlog.ask(key, use);
    this.working ??= this.work();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.finals.close();
    await this.working;
  }

  private async work(): Promise<void> {
    let needsPause = true;
    while (this.backlog.size > 0 && !this.isClosed) {
      if (needsPause) await sleep(LULL_MS);
      const next = this.library.queue.depth.running === 0 && this.backlog.next();
      const isDone =
        next && (await this.refine(next.key, next.item).catch((error) => this.giveUp(next.key, error)));
      if (isDone) this.backlog.remove(next.key);
      needsPause = !isDone;
    }
    this.working = undefined;
  }

  /** `false` if it has to wait for memory. */
  private async refine(key: string, use: Use): Promise<boolean> {
    const { cache, metrics } = this.renderer;
    // Another worker may have made it, and an edit or an erasure may have overtaken it.
    const stillWanted = async () => {
      const planned = await planUse(this.library, use);
      if (typeof planned?.final !== 'object' || planned.final.key !== key || cache.has(key)) return undefined;
      return { ...planned, formats: planned.final.formats };
    };
    const planned = await stillWanted();
    if (!planned) return true;
    if (!this.finals.hasRoomFor(planned.output)) return false;
    const draft = await this.renderer.renderAhead(planned);
    if (isLossless(draft)) return true;
    const reference = await this.renderer.reference(planned);
    if (this.isClosed) return true;
    const { format, quality, credits } = planned.plan;
    const made = await this.finals.make({
      reference,
      draft: { format, quality, length: draft.bytes.length },
      formats: planned.formats,
      credits,
    });
    if (made === 'later') return false;
    if (!(await stillWanted())) return true;
    await cache.put(key, made ?? draft);
    if (!cache.has(key)) throw new Error('The cache cannot keep it.');
    metrics.finals.inc();
    return true;
  }

  private giveUp(key: string, error: unknown): true {
    if (!this.isClosed) log.warn('Cannot make a final. Its draft is still served.', error);
    this.failed.set(key, true);
    return true;
  }
}
