import type { ImageRecord } from '@/lib/crop';
import type { ImagePage } from '@/lib/support/apiTypes';
import { reasonOf, request } from '../api/request';
import { Store } from '../ui/Store';
import { PAGE_SIZE, type ListQuery } from './listQuery';

export interface ListState extends ImagePage {
  /** What `items` answer. It lags behind the search box while a search runs. */
  query: ListQuery;
  isLoading?: boolean;
  error?: string;
}

const LARGEST_PAGE = 200;

/** The pictures loaded so far. A newer request always calls off an older one. */
export class ImageList extends Store<ListState> {
  private running?: AbortController;
  private repeatLast?: () => Promise<void>;

  /** Starts again from the top, with at least `count` pictures if there are that many. */
  search = (query: ListQuery, count = PAGE_SIZE) => this.load(query, undefined, Math.max(count, PAGE_SIZE));

  refresh = () => this.search(this.state.query, Math.min(this.state.items.length, LARGEST_PAGE));

  loadMore = () => {
    const { query, nextCursor, isLoading, error } = this.state;
    if (nextCursor && !isLoading && !error) void this.load(query, nextCursor, PAGE_SIZE);
  };

  retry = () => this.repeatLast?.();

  remove(id: string): void {
    this.set({ ...this.state, items: this.state.items.filter((item) => item.id !== id) });
  }

  /** Updates a picture that is listed, or else lists it at `index`. */
  put(record: ImageRecord, index = 0): void {
    const { items } = this.state;
    const at = items.findIndex(({ id }) => id === record.id);
    this.set({ ...this.state, items: at >= 0 ? items.with(at, record) : items.toSpliced(index, 0, record) });
  }

  private async load(query: ListQuery, from: string | undefined, count: number): Promise<void> {
    this.running?.abort();
    const { signal } = (this.running = new AbortController());
    this.repeatLast = () => this.load(query, from, count);
    this.set({ ...this.state, isLoading: true, error: undefined });
    try {
      const { items, nextCursor } = await fetchPages(query, from, count, signal);
      if (signal.aborted) return;
      const kept = from ? this.state.items : [];
      // A replaced picture may have been put on top before its own page came.
      const known = new Set(kept.map(({ id }) => id));
      this.set({ query, items: [...kept, ...items.filter(({ id }) => !known.has(id))], nextCursor });
    } catch (error) {
      if (!signal.aborted) this.set({ ...this.state, isLoading: false, error: reasonOf(error) });
    }
  }
}

async function fetchPages(query: ListQuery, from: string | undefined, count: number, signal: AbortSignal) {
  const all: ImagePage = { items: [], nextCursor: from ?? null };
  do {
    const limit = String(Math.min(count - all.items.length, LARGEST_PAGE));
    const parameters = new URLSearchParams({
      q: query.q,
      filter: query.filter,
      limit,
      cursor: all.nextCursor ?? '',
    });
    const page = await request<ImagePage>('GET', `/api/images?${parameters}`, undefined, { signal });
    all.items.push(...page.items);
    all.nextCursor = page.nextCursor;
  } while (all.nextCursor && all.items.length < count);
  return all;
}
