import { useEffect, useEffectEvent, useState } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { recordUrl } from '../api/pictureUrls';
import { request } from '../api/request';

const POLL_MS = 1000;
const AT_ONCE = 6;

/** In a batch, suggestions come after their uploads. Returns a function that polls a record until it has one. */
export function useLateSuggestions(onSuggested: (record: ImageRecord) => void) {
  const [waiting] = useState(() => new Set<string>());
  const announce = useEffectEvent(onSuggested);

  useEffect(() => {
    const timer = setInterval(() => {
      for (const id of [...waiting].slice(0, AT_ONCE)) {
        waiting.delete(id);
        request<ImageRecord>('GET', recordUrl({ id })).then(
          (record) => (record.suggestion ? announce(record) : waiting.add(id)),
          // The picture was deleted, or the server is unreachable. Its card stays as it is.
          () => {},
        );
      }
    }, POLL_MS);
    return () => clearInterval(timer);
  }, [waiting]);

  return (record: ImageRecord) => void (record.suggestion || waiting.add(record.id));
}
