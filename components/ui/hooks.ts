import { useCallback, useEffect, useInsertionEffect, useRef, useSyncExternalStore } from 'react';

const never = () => () => {};

/** False in the server's HTML, where no handler works yet and the visitor's time zone is unknown. */
export const useHydrated = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );

export function useWindowEvent<K extends keyof WindowEventMap>(
  type: K,
  handle: (event: WindowEventMap[K]) => void,
) {
  // Not `useEffectEvent`, since <FocusEditor> also runs on React 18.
  const latest = useRef(handle);
  useInsertionEffect(() => void (latest.current = handle));
  useEffect(() => {
    const listener = (event: WindowEventMap[K]) => latest.current(event);
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  }, [type]);
}

/** False in the server's HTML. */
export function useMediaQuery(query: string): boolean {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const list = matchMedia(query);
      list.addEventListener('change', onChange);
      return () => list.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(
    subscribe,
    () => matchMedia(query).matches,
    () => false,
  );
}
