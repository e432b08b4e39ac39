import { queryString } from '@/lib/crop/url';
import { withBase } from '@/lib/support/basePath';

export const FILTERS = {
  all: 'All',
  unreviewed: 'Not yet reviewed',
  warnings: 'Has warnings',
  missing: 'Missing',
  trash: 'Trash',
};

export type Filter = keyof typeof FILTERS;

/** Which pictures the library lists. The editor carries it along, to know the next picture and the way back. */
export interface ListQuery {
  q: string;
  filter: Filter;
  /** In the picker, the origin of the page that waits for a picture. */
  picker?: string;
}

export const PAGE_SIZE = 60;
export const MAX_SEARCH_LENGTH = 200;

export function readListQuery({ q, filter, picker }: Record<string, unknown>): ListQuery {
  return {
    // The cut may leave half an emoji, which no URL can hold.
    q: typeof q === 'string' ? q.slice(0, MAX_SEARCH_LENGTH).replace(/\p{Cs}/gu, '') : '',
    filter: typeof filter === 'string' && Object.hasOwn(FILTERS, filter) ? (filter as Filter) : 'all',
    ...(typeof picker === 'string' && picker !== '' && { picker }),
  };
}

function suffix({ q, filter, picker }: ListQuery): string {
  const query = queryString({ q: q || undefined, filter: filter === 'all' ? undefined : filter, picker });
  return query && `?${query}`;
}

export const libraryUrl = (query: ListQuery) => withBase(`/${suffix(query)}`);

export const editorUrl = (id: string, query: ListQuery) => withBase(`/images/${id}${suffix(query)}`);
