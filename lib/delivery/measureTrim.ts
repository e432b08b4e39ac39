import { LRUCache } from 'lru-cache';
import type { Rect } from '../crop';
import type { Library } from '../library/types';
import { findTrim } from '../render/effects/findTrim';
import { runLeased } from '../library/runLeased';
import type { OriginalFile } from '../render/types';
import { SingleFlight } from '../support/SingleFlight';

// By checksum, so an entry is true of any library and never goes out of date.
const known = new LRUCache<string, Rect>({ max: 20_000 });
const measuring = new SingleFlight<Rect>();

/** What `trim` leaves of a page. The pixels are read once, in the render queue, unless `beforeReading` refuses. */
export async function measureTrim(
  library: Library,
  file: OriginalFile,
  page: number,
  beforeReading?: () => Promise<void>,
): Promise<Rect> {
  const key = `${file.checksum} ${file.edition ?? 0} ${page}`;
  const remembered = known.get(key);
  if (remembered) return remembered;
  await beforeReading?.();
  const { levels, settings } = library;
  const kept = await measuring.run(key, () =>
    runLeased(library, 'visitor', (lease) =>
      findTrim(levels.readerFor(file, lease), page, lease, settings.limits.renderMs),
    ),
  );
  known.set(key, kept);
  return kept;
}
