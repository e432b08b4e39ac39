import { useCallback, useEffect, useState } from 'react';
import { reasonOf, request } from './request';

/** Loads a route's answer, and again on `reload`. The old one stays until the new one is there. */
export function useAnswer<T>(url: string, version = 0) {
  const [state, setState] = useState<{ answer?: T; error?: string }>({});
  const [round, setRound] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    request<T>('GET', url, undefined, { signal }).then(
      (answer) => signal.aborted || setState({ answer }),
      (error: unknown) => signal.aborted || setState((before) => ({ ...before, error: reasonOf(error) })),
    );
    return () => controller.abort();
  }, [url, version, round]);

  return { ...state, reload: useCallback(() => setRound((count) => count + 1), []) };
}

/** The same for a route that answers `{items}`. */
export function useItems<T>(url: string, version = 0) {
  const { answer, ...rest } = useAnswer<{ items: T[] }>(url, version);
  return { items: answer?.items, ...rest };
}
