import { Mutex, withTimeout } from 'async-mutex';
import type { SharedSuggester } from '../library/types';
import { MB, MemoryBudget, SERVER_BYTES } from '../render/memory/MemoryBudget';
import type { SuggestInput } from '../render/suggestInput';
import type { Settings } from '../settings/readSettings';
import { log } from '../support/log';

const DETECTOR_BYTES = 450 * MB;
/** How long an upload waits for other pictures' suggestions before it leaves its own for later. */
const PATIENCE_MS = 300;

/** A detector that cannot fit would have the system kill the server along with it. */
function affordableMode({ limits, suggest }: Settings): Settings['suggest'] {
  const needed = SERVER_BYTES + DETECTOR_BYTES;
  if (suggest !== 'on' || limits.memoryBytes >= needed) return suggest;
  log.warn(
    `Suggestions come from metadata only, because the detector needs a CROPUP_MEMORY_MB of ${needed / MB} for each worker.`,
  );
  return 'metadata';
}

/** The memory budget, and a suggester that keeps to it: its process gives way to work that needs the room. */
export async function openSuggester(
  settings: Settings,
): Promise<{ memory: MemoryBudget; suggester?: SharedSuggester }> {
  const { limits, cache } = settings;
  const cacheBytes = cache.memoryBytes + cache.levelBytes;
  const mode = affordableMode(settings);
  if (mode === 'off') return { memory: new MemoryBudget(limits.memoryBytes, cacheBytes) };

  const { createSuggester } = await import('../suggest/createSuggester');
  const own = createSuggester({
    mode,
    onError: (error) => log.warn('A suggestion was made without some of the file’s metadata.', error),
  });
  const detector = mode === 'on' ? { bytes: DETECTOR_BYTES, evict: own.close } : undefined;
  const memory = new MemoryBudget(limits.memoryBytes, cacheBytes, detector);
  async function suggest(input: SuggestInput) {
    const free = detector && (await memory.take(0));
    return own.suggest(input).finally(free);
  }

  const lock = new Mutex();
  const suggester: SharedSuggester = {
    close: own.close,
    warmUp: () => memory.hasRoomForEvictable && own.warmUp(),
    suggest: (input) => lock.runExclusive(() => suggest(input)),
    async suggestUnlessBusy(input) {
      const release = await withTimeout(lock, PATIENCE_MS)
        .acquire(1)
        .catch(() => undefined);
      return release && suggest(input).finally(release);
    },
  };
  return { memory, suggester };
}
