import { LRUCache } from 'lru-cache';
import type { Rect } from '../crop';
import { NO_LIMITS } from '../library/mend';
import { runLeased } from '../library/runLeased';
import type { Library } from '../library/types';
import { inspect } from '../render/decoders/inspect';
import { findTrim } from '../render/effects/findTrim';
import type { MemoryLease } from '../render/memory/MemoryLease';
import type { OriginalFile } from '../render/types';
import { SingleFlight } from '../support/SingleFlight';

export type BeforeReading = () => Promise<void>;

/** The file is read once, in the render queue, unless `beforeReading` refuses. */
function measuredOnce<T extends object | number>(
  measure: (library: Library, file: OriginalFile, page: number, lease: MemoryLease) => Promise<T>,
) {
  // By checksum, so an entry is true of any library and never goes out of date.
  const known = new LRUCache<string, T>({ max: 20_000 });
  const measuring = new SingleFlight<T>();
  return async (library: Library, file: OriginalFile, page: number, beforeReading?: BeforeReading) => {
    const key = `${file.checksum} ${file.edition ?? 0} ${page}`;
    const remembered = known.get(key);
    if (remembered) return remembered;
    await beforeReading?.();
    const found = await measuring.run(key, () =>
      runLeased(library, 'visitor', (lease) => measure(library, file, page, lease)),
    );
    known.set(key, found);
    return found;
  };
}

/** What `trim` leaves of a page. */
export const measureTrim = measuredOnce<Rect>(({ levels, settings }, file, page, lease) =>
  findTrim(levels.readerFor(file, lease), page, lease, settings.limits.renderMs),
);

/** The one in the file's EXIF, by which it has been turned upright. */
export const measureOrientation = measuredOnce<number>(async ({ levels }, file, _page, lease) => {
  const { header } = await inspect(await levels.readOriginal(file), NO_LIMITS, lease);
  return header.orientation || 1;
});
