import type { IdleKind } from '../jobs/IdleQueue';
import type { Library } from '../library/types';
import { isLossless } from '../render/graphics/encodeGraphic';
import { MemoryLease } from '../render/memory/MemoryLease';
import { renderPlan, renderReference, type RenderTask } from '../render/renderPlan';
import type { Pixels } from '../render/types';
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
import type { PlannedRendition, Use } from './planRendition';
import type { RenditionCache } from './RenditionCache';

/** By the final's key. A draft in use is asked for again within seconds, so a restart loses nothing. */
export const FINAL: IdleKind<Use> = { name: 'final', max: 1000 };

/** A rendition in the cache, and how it is sent. */
export interface Stage {
  key: string;
  validators: Validators;
  /** Only on a draft. */
  final?: Stage & { use: Use };
}

export interface WantedRendition extends Stage {
  /** Runs only if the picture is not cached, and may refuse. */
  beforeRender(): Promise<void>;
  render(): Promise<TypedBytes>;
}

interface Answered {
  answer: Answer;
  /** The stage that the answer is of. */
  sent: Stage;
  kind: 'hits' | 'misses' | 'notModified';
}

/** Only a picture that is fetched again is worth a final. Anyone can ask once for a size that nobody will see. */
export const isRepeat = ({ method }: DeliveryRequest, kind: Answered['kind']): boolean =>
  method !== 'HEAD' && kind !== 'misses';

const notModified = (sent: Stage): Answered => ({
  sent,
  kind: 'notModified',
  answer: notModifiedAnswer(sent.validators),
});

const picture = (sent: Stage, rendition: TypedBytes, isHit: boolean, timing: string): Answered => ({
  sent,
  kind: isHit ? 'hits' : 'misses',
  answer: {
    status: 200,
    headers: pictureHeaders(sent.validators, rendition, isHit, timing),
    body: rendition.bytes,
  },
});

/** From a plan to an answer: a 304, the cache, or a place in the render queue. */
export class Renderer {
  constructor(
    private readonly library: Library,
    readonly cache: RenditionCache,
    readonly metrics: Metrics,
  ) {}

  render(planned: PlannedRendition): Promise<TypedBytes> {
    return this.run(planned, renderPlan);
  }

  /** Renders into the cache when no visitor waits. It enters the cache only with a place in hand, so that none waits behind it. */
  async renderAhead(planned: PlannedRendition): Promise<TypedBytes> {
    const get = () => this.cache.get(planned.key, () => this.render(planned));
    const made = await this.library.queue.run('warming', async () =>
      this.cache.isUnderway(planned.key) ? undefined : get(),
    );
    // A visitor's render is waited for without a place, which it may need.
    return (made ?? (await get())).rendition;
  }

  reference(planned: PlannedRendition): Promise<Pixels> {
    return this.library.queue.run('warming', () => this.run(planned, renderReference));
  }

  async answer(request: DeliveryRequest, wanted: WantedRendition): Promise<Answered> {
    const answered = await this.lookUp(request, wanted);
    this.count(request, answered.sent, answered.kind);
    return answered;
  }

  private async lookUp(request: DeliveryRequest, wanted: WantedRendition): Promise<Answered> {
    const { final } = wanted;
    if (final && isNotModified(request, final.validators)) return notModified(final);
    const made = final && this.cache.has(final.key) && (await this.cache.find(final.key));
    if (made) return picture(final, made.rendition, true, `cache;desc=${made.from}`);
    if (isNotModified(request, wanted.validators)) return notModified(wanted);

    let timing = '';
    const { rendition, from } = await this.cache.get(wanted.key, async () => {
      await wanted.beforeRender();
      const done = await this.queued(() => wanted.render());
      timing = done.timing;
      return done.rendition;
    });
    const sent = final && isLossless(rendition) ? { key: wanted.key, validators: final.validators } : wanted;
    return picture(sent, rendition, from !== 'render', timing || `cache;desc=${from}`);
  }

  /** Waits for a place in the queue and renders. It caches nothing. */
  queued(render: WantedRendition['render']): Promise<{ rendition: TypedBytes; timing: string }> {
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

  count(request: DeliveryRequest, { final }: Stage, kind: Answered['kind']): void {
    this.metrics[kind].inc();
    if (final && isRepeat(request, kind)) this.library.idle.add(FINAL, final.key, final.use);
  }

  private run<Result>(
    { file, plan }: PlannedRendition,
    render: (task: RenderTask) => Promise<Result>,
  ): Promise<Result> {
    const { levels, settings, workspace } = this.library;
    return MemoryLease.run((lease) => {
      const overlay = plan.overlay && levels.readerFor(plan.overlay, lease);
      return render({
        reader: levels.readerFor(file, lease),
        overlay,
        plan,
        lease,
        timeoutMs: settings.limits.renderMs,
      });
    }, workspace);
  }
}
