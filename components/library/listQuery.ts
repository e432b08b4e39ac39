import { queryString } from '@/lib/crop/url';
import { LIST_SORTS, type ListFilter, type ListSort } from '@/lib/support/apiTypes';
import { withBase } from '@/lib/support/basePath';
import { checkFolder } from '@/lib/support/picturePaths';

export const FILTERS: Record<ListFilter, string> = {
  all: 'All',
  unreviewed: 'Not yet reviewed',
  warnings: 'Has warnings',
  'no-alt': 'No alt text',
  missing: 'Missing',
  trash: 'Trash',
};

export const SORTS: Record<ListSort, string> = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  name: 'By name',
};

export type Filter = ListFilter;

/** Which pictures the library lists. The editor carries it along, to know the next picture and the way back. */
export interface ListQuery {
  q: string;
  filter: Filter;
  /** With all that is below it. Absent at the top of the library. */
  folder?: string;
  sort?: ListSort;
  /** In the picker, the origin of the page that waits for a picture. */
  picker?: string;
}

export const PAGE_SIZE = 60;
export const MAX_SEARCH_LENGTH = 200;

/** An invalid folder is read as the top of the library. */
function readFolder(given: unknown): string | undefined {
  try {
    return (typeof given === 'string' && checkFolder(given)) || undefined;
  } catch {
    return undefined;
  }
}

export function readListQuery({ q, filter, folder, sort, picker }: Record<string, unknown>): ListQuery {
  return {
    // The cut may leave half an emoji, which no URL can hold.
    q: typeof q === 'string' ? q.slice(0, MAX_SEARCH_LENGTH).replace(/\p{Cs}/gu, '') : '',
    filter: typeof filter === 'string' && Object.hasOwn(FILTERS, filter) ? (filter as Filter) : 'all',
    folder: readFolder(folder),
    sort: LIST_SORTS.find((each) => each === sort),
    ...(typeof picker === 'string' && picker !== '' && { picker }),
  };
}

function suffix({ q, filter, folder, sort, picker }: ListQuery): string {
  const query = queryString({
    q: q || undefined,
    filter: filter === 'all' ? undefined : filter,
    folder: folder || undefined,
    sort: sort === 'newest' ? undefined : sort,
    picker,
  });
  return query && `?${query}`;
}

export const libraryUrl = (query: ListQuery) => withBase(`/${suffix(query)}`);

export const editorUrl = (id: string, query: ListQuery) => withBase(`/images/${id}${suffix(query)}`);

/** As `/api/images` and `/api/count` take it. */
export const listingOf = ({ q, filter, folder }: ListQuery) => ({ q, filter, folder });
