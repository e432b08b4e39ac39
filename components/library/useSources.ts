import { useEffect, useEffectEvent, useState } from 'react';
import type { SourceStatus } from '@/lib/support/apiTypes';
import { request } from '../api/request';

const BUSY_POLL_MS = 1000;
const IDLE_POLL_MS = 10_000;

type Answer = { items: SourceStatus[] };

const isBusy = ({ scan, awaitingSuggestion }: SourceStatus) => scan?.isUnderWay || awaitingSuggestion > 0;

const summary = (sources: SourceStatus[]) =>
  sources
    .map(({ pictures, missing, awaitingSuggestion, scan }) => [
      pictures,
      missing,
      awaitingSuggestion,
      scan?.filesRead,
    ])
    .join();

/** Follows the sources, and calls `onChange` when their pictures may be others. */
export function useSources(initial: SourceStatus[], onChange: () => void) {
  const [sources, setSources] = useState(initial);
  const update = useEffectEvent((items: SourceStatus[]) => {
    if (summary(items) !== summary(sources)) onChange();
    setSources(items);
  });

  useEffect(() => {
    if (sources.length === 0) return;
    const controller = new AbortController();
    const { signal } = controller;
    const poll = () =>
      request<Answer>('GET', '/api/sources', undefined, { signal }).then(
        ({ items }) => signal.aborted || update(items),
        // The server is away. A new list makes this try again.
        () => signal.aborted || update([...sources]),
      );
    const timer = setTimeout(poll, sources.some(isBusy) ? BUSY_POLL_MS : IDLE_POLL_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [sources]);

  const scanNow = async (name: string) => {
    const { items } = await request<Answer>('POST', '/api/sources/scan', { name });
    if (summary(items) !== summary(sources)) onChange();
    setSources(items);
  };
  return { sources, scanNow };
}
