import type { IdleHandler } from '../jobs/IdleRunner';
import { WARM, type Warming } from '../library/commit';
import type { MountedLibrary } from '../sources/types';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import type { Use } from './planRendition';
import { planUse } from './planUse';
import type { RememberedAnswers } from './RememberedAnswers';
import { FINAL, type Renderer } from './Renderer';

const MAX_USES = 50;
const BROWSER = { webp: true, avif: true };

/** For saves in any process, since each knows only its own visitors. */
export function warmUses(
  { idle, settings }: MountedLibrary,
  remembered: RememberedAnswers,
  ids: Set<string>,
): void {
  if (!settings.delivery.warm || ids.size === 0) return;
  for (const id of new Set(remembered.usesOf(ids).map(({ use }) => use.id)))
    idle.add(WARM, `uses ${id}`, { id, what: 'uses' });
}

/** After a picture changes, renders what visitors will ask for. */
export function warmingWork(
  library: MountedLibrary,
  renderer: Renderer,
  remembered: RememberedAnswers,
): IdleHandler<Warming> {
  const { cache } = renderer;

  async function warm(use: Use, withFinal: boolean): Promise<void> {
    const planned = await planUse(library, use);
    if (!planned || (planned.final && cache.has(planned.final.key))) return;
    if (!cache.has(planned.key)) await renderer.renderAhead(planned);
    if (planned.final && withFinal) library.idle.add(FINAL, planned.final.key, use);
  }

  return {
    kind: WARM,
    // Its renders have the lowest priority in the render queue.
    patienceMs: 0,
    async run({ id, what }, _key, stopping) {
      const uses =
        what === 'uses'
          ? remembered.usesOf(new Set([id])).slice(0, MAX_USES)
          : library.settings.site.aliases.map(({ alias }) => ({
              use: { id, variant: { args: { alias } }, accepted: BROWSER },
              isRepeated: false,
            }));
      for (const { use, isRepeated } of uses) {
        if (stopping.aborted) return;
        await warm(use, isRepeated).catch((error: unknown) => {
          // A new file may lack the page or the rectangle that a site asked for.
          if (!isCropUpError(error, 'invalid_parameter'))
            log.warn('Cannot render a picture ahead of time.', error);
        });
      }
    },
  };
}
