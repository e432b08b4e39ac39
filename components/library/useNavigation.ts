import { useRef, useState } from 'react';
import { useWindowEvent } from '../ui/hooks';
import type { ImageList } from './ImageList';
import { libraryUrl, readListQuery, type ListQuery } from './listQuery';
import type { PlaceInList } from './usePlaceInList';

export type Navigation = ReturnType<typeof useNavigation>;

/** Keeps the controls, the URL and the list on one query. Only folders are steps in the browser's history. */
export function useNavigation(list: ImageList, place: PlaceInList, onLeave: () => void) {
  const [query, setQuery] = useState(list.snapshot().query);
  const timer = useRef<number>(undefined);

  function want(wanted: ListQuery) {
    clearTimeout(timer.current);
    setQuery(wanted);
    onLeave();
  }

  function show(wanted: ListQuery, method: 'pushState' | 'replaceState') {
    history[method](null, '', libraryUrl(wanted));
    scrollTo({ top: 0 });
    void list.search(wanted);
  }

  function change(wanted: ListQuery, delayMs = 0) {
    want(wanted);
    timer.current = window.setTimeout(() => show(wanted, 'replaceState'), delayMs);
  }

  function openFolder(folder: string) {
    const wanted = { ...query, folder: folder || undefined };
    place.remember();
    want(wanted);
    show(wanted, wanted.folder === query.folder ? 'replaceState' : 'pushState');
  }

  useWindowEvent('popstate', () => {
    // The server has checked only the origin that the page was loaded for.
    const wanted = readListQuery({
      ...Object.fromEntries(new URLSearchParams(location.search)),
      picker: query.picker,
    });
    place.remember();
    want(wanted);
    void place.returnTo(wanted);
  });

  return { query, change, openFolder };
}
