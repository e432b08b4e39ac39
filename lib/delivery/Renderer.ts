import type { Library } from '../library/types';
import { Turn } from '../render/memory/Turn';
import { renderPlan } from '../render/renderPlan';
import type { Plan, SourceFile } from '../render/types';
import type { TypedBytes } from '../store/disk/seal';
import type { Metrics } from '../support/Metrics';
import {
  isNotModified,
  notModifiedAnswer,
  pictureHeaders,
  type Answer,
  type DeliveryRequest,
  type Validators,
} from './answers';
import type { RenditionCache } from './RenditionCache';

export interface WantedRendition {
  key: string;
  validators: Validators;
  /** Runs only if the picture is not cached, and may refuse. */
  beforeRender(): Promise<void>;
  render(): Promise<TypedBytes>;
}

/** From a plan to an answer: a 304, the cache, or a turn in the render queue. */
export class Renderer {
  constructor(
    private readonly library: Library,
    readonly cache: RenditionCache,
    readonly metrics: Metrics,
  ) {}

  render(file: SourceFile, plan: Plan): Promise<TypedBytes> {
    const { levels, settings, workspace } = this.library;
    return Turn.run((turn) => {
      const overlay = plan.overlay && levels.sourceFor(plan.overlay, turn);
      return renderPlan(levels.sourceFor(file, turn), plan, turn, settings.limits.renderMs, overlay);
    }, workspace);
  }

  async answer(request: DeliveryRequest, wanted: WantedRendition): Promise<Answer> {
    if (isNotModified(request, wanted.validators)) {
      this.metrics.notModified.inc();
      return notModifiedAnswer(wanted.validators);
    }
    let timing = '';
    const { rendition, from } = await this.cache.get(wanted.key, async () => {
      await wanted.beforeRender();
      const done = await this.inTurn(() => wanted.render());
      timing = done.timing;
      return done.rendition;
    });
    const isHit = from !== 'render';
    this.metrics[isHit ? 'hits' : 'misses'].inc();
    const headers = pictureHeaders(wanted.validators, rendition, isHit, timing || `cache;desc=${from}`);
    return { status: 200, headers, body: rendition.bytes };
  }

  /** Waits for a place in the queue and renders. It caches nothing. */
  inTurn(render: WantedRendition['render']): Promise<{ rendition: TypedBytes; timing: string }> {
    const queuedAt = performance.now();
    return this.library.queue.run('visitor', async () => {
      const startedAt = performance.now();
      const rendition = await render();
      const took = performance.now() - startedAt;
      this.metrics.renderSeconds.observe(took / 1000);
      return {
        rendition,
        timing: `queue;dur=${(startedAt - queuedAt).toFixed(1)}, render;dur=${took.toFixed(1)}`,
      };
    });
  }
}
