import type { Suggestion } from '../crop';
import { tidyFraction } from '../crop/args';
import { WorkerProcess } from '../support/workers/WorkerProcess';
import { DetectorError } from './DetectorError';
import { fromHint, fromRegions } from './fromRegions';
import { isFeatureless } from './ground/smoothness';
import { readRegions } from '../metadata/readRegions';
import type { SuggestTask, Suggester, SuggesterOptions } from './types';

// Long enough for an editor to see to one picture and upload the next. No longer, because the worker holds as
// much memory as the server itself.
const IDLE_MS = 60_000;
// Generous, because the worker yields to visitors and its first task also loads the models.
const TIMEOUT_MS = 30_000;

/** Suggestions are committed in a file of edits, where further digits would only be noise. */
const tidied = (suggestion: Suggestion): Suggestion =>
  JSON.parse(
    JSON.stringify(suggestion, (_name, value: unknown) =>
      typeof value === 'number' ? tidyFraction(value) : value,
    ),
  ) as Suggestion;

export function createSuggester(
  { mode, onError }: SuggesterOptions,
  worker = new WorkerProcess<SuggestTask, Suggestion | null>('suggest', {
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
        if (marked) return tidied(marked);
        if (mode === 'metadata' || isFeatureless(pixels)) return fromHint(hint);
        return tidied((await worker.run({ pixels, hint })) ?? fromHint(hint));
      } catch (error) {
        throw new DetectorError(error, hint ? fromHint(hint) : null);
      }
    },
    warmUp: () => mode === 'on' && worker.warmUp(),
    close: () => worker.close(),
  };
}
