import { useEffect, useEffectEvent, useRef, type RefObject } from 'react';
import { useWindowEvent } from '../ui/hooks';
import { nextFrame } from '../ui/nextFrame';
import type { GridHandle } from './grid/gridHandle';
import type { ImageList } from './ImageList';
import { PAGE_SIZE, libraryUrl, type ListQuery } from './listQuery';
import { swapPlace } from './storedPlaces';

/** Beyond this, loading the list again would take longer than searching it. */
const MOST_PICTURES = 5000;
const SUCCESSORS_KEPT = 200;

export type PlaceInList = ReturnType<typeof usePlaceInList>;

/** Brings someone who comes back, from the editor or from another folder, to where they were, with fresh records. */
export function usePlaceInList(list: ImageList, grid: RefObject<GridHandle | null>) {
  const openedId = useRef<string>(undefined);

  function remember() {
    const { query, entries, heldBack } = list.snapshot();
    const url = libraryUrl(query);
    const seen = grid.current?.cardInSight(openedId.current);
    const wasOpened = seen !== undefined && entries[seen.index]?.id === openedId.current;
    openedId.current = undefined;
    if (!seen || seen.index > MOST_PICTURES || (scrollY === 0 && !wasOpened)) return void swapPlace(url);
    const ids = entries.slice(seen.index, seen.index + SUCCESSORS_KEPT).map(({ id }) => id);
    swapPlace(url, { url, ids, index: seen.index + heldBack.length, top: seen.top, wasOpened });
  }

  async function returnTo(query: ListQuery, { isLoaded = false } = {}) {
    const place = swapPlace(libraryUrl(query));
    const count = place ? place.index + PAGE_SIZE / 2 : 0;
    if (!place && !isLoaded) scrollTo({ top: 0 });
    const hasCome = await (isLoaded ? list.loadUpTo(count) : list.search(query, count));
    if (!place || !hasCome) return;
    await nextFrame();
    const { entries } = list.snapshot();
    const indexes = new Map(entries.map(({ id }, index) => [id, index]));
    const survivor = place.ids.map((id) => indexes.get(id)).find((index) => index !== undefined);
    const index = survivor ?? Math.min(place.index, entries.length - 1);
    grid.current?.scrollTo(index, place.top);
    if (place.wasOpened) grid.current?.focus(index);
  }

  const start = useEffectEvent(() => returnTo(list.snapshot().query, { isLoaded: true }));
  useEffect(() => {
    // The browser would scroll before the cards are there.
    history.scrollRestoration = 'manual';
    void start();
  }, []);
  useWindowEvent('pagehide', remember);
  // The browser may have kept the whole page, with its records as they were.
  useWindowEvent('pageshow', ({ persisted }) => persisted && void returnTo(list.snapshot().query));

  return { remember, returnTo, noteOpened: (id: string) => void (openedId.current = id) };
}
