import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { SourceStatus } from '@/lib/support/apiTypes';
import { request } from '../api/request';

const BUSY_POLL_MS = 1000;
const IDLE_POLL_MS = 10_000;
/** During a long scan, new cards each second could not be clicked, and their thumbnails would slow the scan. */
const BUSY_REFRESH_MS = 10_000;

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

/** Polls the sources, and calls `refresh` when their pictures may have changed. That returns whether it reloaded. */
export function useSources(initial: SourceStatus[], refresh: () => boolean) {
  const [sources, setSources] = useState(initial);
  const shown = useRef({ summary: summary(initial), at: -Infinity });
  const update = useEffectEvent((items: SourceStatus[]) => {
    const now = { summary: summary(items), at: performance.now() };
    const isTime = !items.some(isBusy) || now.at - shown.current.at > BUSY_REFRESH_MS;
    if (now.summary !== shown.current.summary && isTime && refresh()) shown.current = now;
    setSources(items);
  });

  useEffect(() => {
    if (sources.length === 0) return;
    const controller = new AbortController();
    const { signal } = controller;
    const poll = () =>
      request<Answer>('GET', '/api/sources', undefined, { signal }).then(
        ({ items }) => signal.aborted || update(items),
        // The server is unreachable. A new array runs this effect again.
        () => signal.aborted || setSources([...sources]),
      );
    const timer = setTimeout(poll, sources.some(isBusy) ? BUSY_POLL_MS : IDLE_POLL_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [sources]);

  async function scanNow(name: string) {
    setSources((await request<Answer>('POST', '/api/sources/scan', { name })).items);
  }
  return { sources, scanNow };
}
