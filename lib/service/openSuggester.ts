import { MB, MemoryBudget, SERVER_BYTES } from '../render/memory/MemoryBudget';
import type { Settings } from '../settings/readSettings';
import type { Suggester } from '../suggest/types';
import { log } from '../support/log';

const DETECTOR_BYTES = 450 * MB;

/** A detector that cannot fit would have the system kill the server along with it. */
export function affordableSuggestions({ limits, suggest }: Settings): Settings['suggest'] {
  const needed = SERVER_BYTES + DETECTOR_BYTES;
  if (suggest !== 'on' || limits.memoryBytes >= needed) return suggest;
  log.warn(
    `Suggestions come from metadata only, because the detector needs a CROPUP_MEMORY_MB of ${needed / MB} for each worker.`,
  );
  return 'metadata';
}

/** The memory budget, and a suggester that keeps to it: its process gives way to work that needs the room. */
export function shareMemory({ limits, cache, suggest }: Settings, own: Suggester | undefined) {
  const detector = own && suggest === 'on' ? { bytes: DETECTOR_BYTES, evict: () => own.close() } : undefined;
  const memory = new MemoryBudget(limits.memoryBytes, cache.memoryBytes + cache.levelBytes, detector);
  if (!own || !detector) return { memory, suggester: own };

  const suggester: Suggester = {
    ...own,
    warmUp: () => memory.hasRoomForEvictable && own.warmUp(),
    async suggest(input) {
      const free = await memory.take(0);
      return own.suggest(input).finally(free);
    },
  };
  return { memory, suggester };
}
