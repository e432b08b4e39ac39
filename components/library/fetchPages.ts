import { queryString } from '@/lib/crop/url';
import type { ImagePage } from '@/lib/support/apiTypes';
import { request } from '../api/request';
import { listingOf, type ListQuery } from './listQuery';

const LARGEST_PAGE = 200;

/** The next `count` pictures of a list, in as many requests as that takes. */
export async function fetchPages(
  query: ListQuery,
  from: string | undefined,
  count: number,
  signal: AbortSignal,
) {
  const all: ImagePage = { items: [], nextCursor: from ?? null };
  do {
    const parameters = queryString({
      ...listingOf(query),
      sort: query.sort,
      limit: Math.min(count - all.items.length, LARGEST_PAGE),
      cursor: all.nextCursor ?? undefined,
    });
    const page = await request<ImagePage>('GET', `/api/images?${parameters}`, undefined, { signal });
    all.items.push(...page.items);
    all.nextCursor = page.nextCursor;
  } while (all.nextCursor && all.items.length < count);
  return all;
}
