import path from 'node:path';
import { millisecondsOf, type CpuShare } from '../jobs/CpuShare';
import type { IdleHandler } from '../jobs/IdleRunner';
import type { FinalMaker } from '../render/final/FinalMaker';
import { isLossless } from '../render/graphics/encodeGraphic';
import type { MountedLibrary } from '../sources/types';
import { unlessLocked } from '../store/disk/lockFile';
import type { Use } from './planRendition';
import { planUse } from './planUse';
import { FINAL, type Renderer } from './Renderer';

/** Makes the finals of the drafts that are in use, while the server has nothing else to do. */
export function finalWork(
  library: MountedLibrary,
  renderer: Renderer,
  finals: FinalMaker,
  share: CpuShare,
): IdleHandler<Use> {
  const { cache, metrics } = renderer;

  async function make(use: Use, key: string, stopping: AbortSignal): Promise<'later' | void> {
    // Another worker may have made it, and an edit or an erasure may have overtaken it.
    const stillWanted = async () => {
      const planned = await planUse(library, use);
      return planned?.final?.key === key && !cache.has(key) ? planned : undefined;
    };
    const planned = await stillWanted();
    if (!planned?.final) return;
    if (!finals.hasRoomFor(planned.output)) return 'later';
    const draft = await renderer.renderAhead(planned);
    if (isLossless(draft)) return;
    const reference = await renderer.reference(planned);
    if (stopping.aborted) return;
    const { quality = library.settings.delivery.quality, credits } = planned.plan;
    const startedAt = performance.now();
    const made = await finals.make({ reference, format: planned.final.format, quality, credits });
    if (made === 'later') return made;
    share.spend(millisecondsOf(made.cpu), startedAt);
    if (!(await stillWanted())) return;
    await cache.putFinal(key, made.final.bytes.length < draft.bytes.length ? made.final : draft);
    if (!cache.has(key)) throw new Error('The cache cannot keep a final.');
    await cache.remove(planned.key);
    metrics.finals.inc();
  }

  return {
    kind: FINAL,
    patienceMs: Infinity,
    run(use, key, stopping) {
      const work = () => make(use, key, stopping);
      // Workers that share a cache folder leave each final to the one that has begun it.
      const lock = path.join(library.settings.cacheDir, 'renditions', 'tmp', `${key.slice(0, 32)}.lock`);
      return cache.disk.isOn ? unlessLocked(lock, work) : work();
    },
  };
}
