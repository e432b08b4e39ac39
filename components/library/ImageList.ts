import type { ImageRecord } from '@/lib/crop';
import type { ImagePage } from '@/lib/support/apiTypes';
import { reasonOf } from '../api/request';
import { Store } from '../ui/Store';
import { belongs, isPicture, type Entry, type Slot } from './entries';
import { fetchPages } from './fetchPages';
import { PAGE_SIZE, type ListQuery } from './listQuery';

export interface ListState {
  /** The query that `entries` belong to. It lags behind the search box while a search runs. */
  query: ListQuery;
  entries: Entry[];
  nextCursor: string | null;
  /** The ids of uploads that belong in the list, but are held back because they would move its cards. */
  heldBack: string[];
  /** Goes up whenever the count or the folders may have changed. */
  changes: number;
  isLoading?: boolean;
  error?: string;
}

const MOST_REFRESHED = 200;

const idsOf = (entries: Entry[]) => new Set(entries.map(({ id }) => id));

/** The pictures loaded so far. A newer request always calls off an older one. */
export class ImageList extends Store<ListState> {
  private running?: AbortController;
  private repeatLast?: () => Promise<boolean>;
  /** The query last asked for, whose answer may still be on its way. */
  private wanted?: ListQuery;

  constructor(query: ListQuery, { items, nextCursor }: ImagePage) {
    super({ query, entries: items, nextCursor, heldBack: [], changes: 0 });
  }

  pictures = (): ImageRecord[] => this.state.entries.filter(isPicture);

  /** Starts again from the top, with at least `count` pictures if there are that many. Tells whether they came. */
  search = (query: ListQuery, count = PAGE_SIZE) => this.load(query, undefined, Math.max(count, PAGE_SIZE));

  async refresh(): Promise<void> {
    this.change({});
    await this.search(this.wanted ?? this.state.query, Math.min(this.state.entries.length, MOST_REFRESHED));
  }

  loadMore = () => {
    const { query, nextCursor, isLoading, error } = this.state;
    if (nextCursor && !isLoading && !error) void this.load(query, nextCursor, PAGE_SIZE);
  };

  async loadUpTo(count: number): Promise<boolean> {
    const { query, nextCursor, heldBack } = this.state;
    // Held-back uploads belong between the loaded pictures, so the list is loaded again.
    if (heldBack.length > 0) return this.search(query, count);
    const lacking = count - this.pictures().length;
    return !nextCursor || lacking <= 0 || this.load(query, nextCursor, lacking);
  }

  retry = () => this.repeatLast?.();

  /** Gives a listed picture its new record, and leaves it where it is. */
  update(record: ImageRecord): void {
    const entries = this.state.entries.map((entry) => (entry.id === record.id ? record : entry));
    this.set({ ...this.state, entries });
  }

  /** Applies the results of an action. A picture with no record, or that no longer belongs, leaves the list. */
  apply(results: { id: string; record?: ImageRecord }[]): void {
    const records = new Map(results.map(({ id, record }) => [id, record]));
    const entries = this.state.entries.flatMap((entry): Entry[] => {
      if (!records.has(entry.id)) return [entry];
      const record = records.get(entry.id);
      return record && belongs(record, this.state.query) ? [record] : [];
    });
    this.change({ entries });
  }

  /** Lists pictures again at the places that they had in an earlier state. */
  putBack(records: ImageRecord[], earlier: ListState): void {
    if (earlier.query !== this.state.query) return void this.refresh();
    const returning = new Map(records.map((record) => [record.id, record]));
    const entries = this.state.entries.filter(({ id }) => !returning.has(id));
    earlier.entries.forEach(({ id }, index) => {
      const record = returning.get(id);
      if (record && belongs(record, earlier.query)) entries.splice(index, 0, record);
    });
    this.change({ entries });
  }

  keepSlots(slots: Slot[]): void {
    this.set({ ...this.state, entries: [...slots, ...this.state.entries] });
  }

  dropSlots(): void {
    this.set({ ...this.state, entries: this.pictures() });
  }

  /** Takes in an upload without moving any card. */
  receive(record: ImageRecord, slot: Slot): void {
    const { query, entries, heldBack } = this.state;
    const indexOf = ({ id }: Entry) => entries.findIndex((entry) => entry.id === id);
    const index = [indexOf(record), indexOf(slot)].find((each) => each >= 0);
    // A later version has replaced the file of a picture that is further down.
    const isNewHere = record.version === 1 && !query.q.trim() && belongs(record, query);
    if (index !== undefined) this.change({ entries: entries.with(index, record) });
    else this.change(isNewHere ? { heldBack: [...heldBack, record.id] } : {});
  }

  private change(values: Partial<ListState>): void {
    this.set({ ...this.state, ...values, changes: this.state.changes + 1 });
  }

  private async load(query: ListQuery, from: string | undefined, count: number): Promise<boolean> {
    this.running?.abort();
    this.wanted = query;
    const { signal } = (this.running = new AbortController());
    this.repeatLast = () => this.load(query, from, count);
    const answered = new Set(from ? [] : this.state.heldBack);
    this.set({ ...this.state, isLoading: true, error: undefined });
    try {
      const { items, nextCursor } = await fetchPages(query, from, count, signal);
      if (signal.aborted) return false;
      const kept = from ? this.state.entries : [];
      // A picture that was renamed or put back may come a second time.
      const [known, loaded] = [idsOf(kept), idsOf(items)];
      const heldBack = query === this.state.query ? this.state.heldBack : [];
      this.set({
        query,
        entries: [...kept, ...items.filter(({ id }) => !known.has(id))],
        nextCursor,
        heldBack: heldBack.filter((id) => !answered.has(id) && !loaded.has(id)),
        changes: this.state.changes,
      });
      return true;
    } catch (error) {
      if (!signal.aborted) this.set({ ...this.state, isLoading: false, error: reasonOf(error) });
      return false;
    }
  }
}
