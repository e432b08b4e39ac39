import { useEffect, useEffectEvent } from 'react';
import { useWindowEvent } from '../ui/hooks';
import type { ImageList } from './ImageList';
import { libraryUrl } from './listQuery';

interface Place {
  url: string;
  count: number;
  top: number;
}

const KEY = 'cropup.place';
/** Beyond this, loading the list again would take longer than searching it. */
const MOST_PICTURES = 3000;

/** Browsers may refuse storage, and then the list simply starts at the top. */
function swapPlace(place?: Place): Place | undefined {
  try {
    const stored = sessionStorage.getItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(place ?? null));
    return (JSON.parse(stored ?? 'null') as Place | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Brings someone who comes back from the editor to where they were, with fresh records. */
export function usePlaceInList(list: ImageList): void {
  const restore = useEffectEvent(async () => {
    const { query, items } = list.snapshot();
    const place = swapPlace();
    if (place?.url !== libraryUrl(query) || place.top === 0 || place.count > MOST_PICTURES) return;
    if (place.count > items.length) await list.search(query, place.count);
    requestAnimationFrame(() => scrollTo({ top: place.top }));
  });
  useEffect(() => void restore(), []);

  useWindowEvent('pagehide', () => {
    const { query, items } = list.snapshot();
    swapPlace({ url: libraryUrl(query), count: items.length, top: scrollY });
  });
  // The browser may have kept the whole page, with its records as they were.
  useWindowEvent('pageshow', ({ persisted }) => {
    const { query, items } = list.snapshot();
    if (persisted) void list.search(query, Math.min(items.length, MOST_PICTURES));
  });
}
