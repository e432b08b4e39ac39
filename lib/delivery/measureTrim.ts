import { LRUCache } from 'lru-cache';
import type { Rect } from '../crop';
import type { Library } from '../library/types';
import { findTrim } from '../render/effects/findTrim';
import { MemoryLease } from '../render/memory/MemoryLease';
import type { OriginalFile } from '../render/types';
import { SingleFlight } from '../support/SingleFlight';

// By checksum, so an entry is true of any library and never goes out of date.
const known = new LRUCache<string, Rect>({ max: 20_000 });
const measuring = new SingleFlight<Rect>();

/** What `trim` leaves of a page. The pixels are read once, in the render queue, unless `beforeReading` refuses. */
export async function measureTrim(
  { levels, queue, settings, workspace }: Library,
  file: OriginalFile,
  page: number,
  beforeReading?: () => Promise<void>,
): Promise<Rect> {
  const key = `${file.checksum} ${file.edition ?? 0} ${page}`;
  const remembered = known.get(key);
  if (remembered) return remembered;
  await beforeReading?.();
  const find = (lease: MemoryLease) =>
    findTrim(levels.readerFor(file, lease), page, lease, settings.limits.renderMs);
  const kept = await measuring.run(key, () => queue.run('visitor', () => MemoryLease.run(find, workspace)));
  known.set(key, kept);
  return kept;
}
