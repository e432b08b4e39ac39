import type { Access } from '../../access/Access';
import type { Caller } from '../../access/caller';
import { RateLimiter } from '../../access/RateLimiter';
import { RenderQueue } from '../../render/RenderQueue';
import type { Settings } from '../../settings/readSettings';
import type { TypedBytes } from '../../store/disk/seal';
import type { Admission, Gate } from '../Gate';
import type { Renderer } from '../Renderer';

/** What generated pictures share with crops. */
export interface DeliveryParts {
  settings: Settings;
  access: Access;
  gate: Gate;
  renderer: Renderer;
}

const PER_MINUTE = 120;
const MAX_WAITING = 32;

/**
 * For pictures that no cache may keep, where every request is a render. Anonymous callers get a limited number
 * each, and one place in the render queue between them, so that crops always have the other places.
 */
export class UncachedRenderer {
  private readonly allowance: RateLimiter;
  private readonly oneAtATime: RenderQueue;

  /** `what` names the pictures in a refusal. */
  constructor(
    private readonly parts: DeliveryParts,
    what: string,
  ) {
    const { renderMs, waiting } = parts.settings.limits;
    this.allowance = new RateLimiter(PER_MINUTE, 60_000, what);
    this.oneAtATime = new RenderQueue({ concurrency: 1, waiting: Math.min(waiting, MAX_WAITING), renderMs });
  }

  /** Comes before the body is read, so that a refusal costs nothing. */
  async count(caller: Caller, admission: Admission): Promise<void> {
    if (await admission.isEditor()) return;
    this.allowance.take(this.parts.access.clientOf(caller));
    await this.parts.gate.countRender(caller, admission);
  }

  async render(admission: Admission, render: () => Promise<TypedBytes>) {
    const { renderer } = this.parts;
    if (await admission.isEditor()) return renderer.queued(render);
    return this.oneAtATime.run('visitor', async () => {
      let started: Promise<TypedBytes> | undefined;
      try {
        return await renderer.queued(() => (started = render()));
      } finally {
        // A render that has timed out still uses a core, so it holds its slot until it really ends.
        await Promise.allSettled([started]);
      }
    });
  }
}
