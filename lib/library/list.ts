import type { ImagePage } from '../support/apiTypes';
import { searchForm } from '../support/picturePaths';
import { WITH_ORIGINAL, toStoredImage } from './records';
import type { Library } from './types';

const FILTERS = {
  all: { trashed: false },
  unreviewed: { trashed: false, reviewed: false },
  warnings: { trashed: false, hasWarnings: true },
  missing: { trashed: false, missing: true },
  trash: { trashed: true },
};

export interface ListQuery {
  q?: string;
  filter?: keyof typeof FILTERS;
  cursor?: number;
  limit: number;
}

/** Pages by position and not by offset, so that a page costs the same however deep it lies. */
export async function listImages({ db, settings }: Library, query: ListQuery): Promise<ImagePage> {
  const { q = '', filter = 'all', cursor, limit } = query;
  const words = searchForm(q).split(/\s+/).filter(Boolean);
  const found = await db.search({ words, where: FILTERS[filter], before: cursor, limit: limit + 1 });
  const page = found.slice(0, limit);
  const rows = await db.prisma.image.findMany({
    where: { seq: { in: page } },
    orderBy: { seq: 'desc' },
    include: WITH_ORIGINAL,
  });
  return {
    items: rows.map((row) => toStoredImage(row, settings.site).record),
    nextCursor: found.length > limit ? String(page.at(-1)) : null,
  };
}
