import type { Place } from '../Sources';
import type { Library } from '../../library/types';
import { requireFiles, type Source } from '../Source';
import { isCropUpError } from '../../support/errors';
import { markMissing } from '../intake/markMissing';
import type { SeenSet } from './SeenSet';

const BATCH = 500;

/** Marks as missing the pictures that a scan has not met, once their source has confirmed each. */
export async function sweep(
  library: Library,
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
    const gone: Place[] = [];
    for (const row of rows) {
      if (signal.aborted) return;
      after = row.seq;
      const place =
        row.source === source.name && !row.missing && !seen.has(row.seq) && library.sources.placeOf(row);
      if (place && (await isGone(place))) gone.push(place);
    }
    // Afterwards, since the source may have been unmounted in the meantime.
    if (gone.length > 0) await requireFiles(source);
    for (const place of gone) if (!signal.aborted) await markMissing(library, place);
  }
}

const isGone = ({ source, name }: Place) =>
  source.find(name).then(
    (found) => !found,
    async (error: unknown) => {
      if (!isCropUpError(error, 'source_unavailable')) throw error;
      // If the rest can be reached, only the file's folder is closed.
      await requireFiles(source);
      return false;
    },
  );
