import { Store } from '../../ui/Store';
import type { ImageList } from '../ImageList';

/** "Select all" loads what it selects, so that an action never reaches a picture that cannot be seen in the list. */
export const MOST_SELECTED_AT_ONCE = 1000;

interface SelectionState {
  ids: ReadonlySet<string>;
  isLoading?: boolean;
}

export class Selection extends Store<SelectionState> {
  /** Where a range starts, and what is selected apart from it, so that the range can also shrink. */
  private anchor?: { id: string; others: ReadonlySet<string> };

  constructor(private readonly list: Pick<ImageList, 'pictures' | 'loadUpTo'>) {
    super({ ids: new Set() });
  }

  toggle(id: string): void {
    const ids = new Set(this.state.ids);
    if (!ids.delete(id)) ids.add(id);
    this.anchor = { id, others: ids };
    this.set({ ids });
  }

  /** Selects from the picture last chosen, or else from `start`, up to `id`. */
  extendTo(id: string, start = id): void {
    const listed = this.list.pictures().map((record) => record.id);
    if (!this.anchor || !listed.includes(this.anchor.id)) this.anchor = { id: start, others: this.state.ids };
    const ends = [listed.indexOf(this.anchor.id), listed.indexOf(id)];
    const range = listed.slice(Math.min(...ends), Math.max(...ends) + 1);
    this.set({ ids: new Set([...this.anchor.others, ...range]) });
  }

  endRange(): void {
    this.anchor = undefined;
  }

  selectAll = async (): Promise<void> => {
    if (this.state.isLoading) return;
    const withListed = () => {
      const first = this.list.pictures().slice(0, MOST_SELECTED_AT_ONCE);
      return new Set([...this.state.ids, ...first.map(({ id }) => id)]);
    };
    const waiting = { ids: withListed(), isLoading: true };
    this.endRange();
    this.set(waiting);
    await this.list.loadUpTo(MOST_SELECTED_AT_ONCE);
    // Any choice made meanwhile wins.
    if (this.state === waiting) this.set({ ids: withListed() });
  };

  drop(dropped: string[]): void {
    const ids = new Set(this.state.ids);
    for (const id of dropped) ids.delete(id);
    this.endRange();
    this.set({ ids });
  }

  clear = (): void => this.drop([...this.state.ids]);
}
