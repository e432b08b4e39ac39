import type { Suggestion } from '../crop';
import type { RgbPixels } from '../render/suggestInput';
import { IdleWorker } from '../support/workers/IdleWorker';
import { fromHint, fromRegions } from './fromRegions';
import { readRegions } from './metadata/readRegions';
import type { SuggestJob, Suggester, SuggesterOptions } from './types';

// Long enough to last through a batch of uploads. The worker holds more memory than the server itself.
const IDLE_MS = 5000;
// Generous, because the worker yields to visitors and its first job also loads the models.
const TIMEOUT_MS = 30_000;

export function createSuggester(
  { mode, onError }: SuggesterOptions,
  worker = new IdleWorker<SuggestJob, Suggestion | null>('suggest', {
    idleMs: IDLE_MS,
    timeoutMs: TIMEOUT_MS,
  }),
): Suggester {
  return {
    async suggest(input) {
      const { pixels } = input;
      const regions = readRegions(input, onError);
      const { hint } = regions;
      try {
        const marked = fromRegions(regions, pixels);
        if (marked) return marked;
        if (mode === 'metadata' || isFeatureless(pixels)) return fromHint(hint);
        return (await worker.run({ pixels, hint })) ?? fromHint(hint);
      } catch (error) {
        onError(error);
        return fromHint(hint);
      }
    },
    warmUp: () => mode === 'on' && worker.warmUp(),
    close: () => worker.close(),
  };
}

/** Too few pixels to show a subject. */
const MIN_SIDE = 16;
/** A bend in brightness, of 255, that banding and JPEG noise stay under. */
const MIN_BEND = 16;

/** True of a blank, a gradient and a sliver, in which the models would only imagine things. */
function isFeatureless({ width, height, data }: RgbPixels): boolean {
  if (Math.min(width, height) < MIN_SIDE) return true;
  const row = width * 3;
  // A gradient changes steadily, so only a change in its slope is a feature.
  const bend = (at: number, step: number) => Math.abs(data[at - step]! - 2 * data[at]! + data[at + step]!);
  for (let y = 2; y < height - 2; y++) {
    for (let at = y * row + 6; at < (y + 1) * row - 6; at++) {
      if (bend(at, 6) >= MIN_BEND || bend(at, 2 * row) >= MIN_BEND) return false;
    }
  }
  return true;
}
