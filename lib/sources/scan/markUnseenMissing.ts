import { markMissingIfGone } from '../intake/markMissing';
import type { Source } from '../Source';
import type { MountedLibrary } from '../types';
import type { SeenSet } from './SeenSet';

const BATCH = 500;

/** Marks as missing the pictures that a scan has not met, once their source has confirmed each. */
export async function markUnseenMissing(
  library: MountedLibrary,
  source: Source,
  seen: SeenSet,
  signal: AbortSignal,
): Promise<void> {
  for (let after = 0; ;) {
    // Only by `seq`, so that every database pages through its primary key.
    const rows = await library.db.prisma.image.findMany({
      where: { seq: { gt: after } },
      orderBy: { seq: 'asc' },
      select: { seq: true, source: true, path: true, missing: true },
      take: BATCH,
    });
    if (rows.length === 0) return;
    after = rows.at(-1)?.seq ?? 0;
    const unseen = rows.filter((row) => row.source === source.name && !row.missing && !seen.has(row.seq));
    await markMissingIfGone(
      library,
      unseen.flatMap((row) => library.sources.placeOf(row) ?? []),
      signal,
    );
    signal.throwIfAborted();
  }
}
