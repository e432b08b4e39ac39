import { useEffect, useState } from 'react';
import { queryString } from '@/lib/crop/url';
import type { ImageCount } from '@/lib/support/apiTypes';
import { request } from '../api/request';
import { useThrottled } from '../ui/useThrottled';
import { isPicture } from './entries';
import type { ListState } from './ImageList';
import { listingOf } from './listQuery';

const RECOUNT_MS = 1000;

export interface Total extends ImageCount {
  /** The server has not told yet, and these are only the pictures that are loaded. */
  isPending?: boolean;
}

/** How many pictures a list has. One that is loaded to its end needs no request. */
export function useCount({ query, entries, nextCursor, heldBack, changes }: ListState): Total {
  const url = nextCursor && `/api/count?${queryString(listingOf(query))}`;
  const round = useThrottled(changes, RECOUNT_MS);
  const [known, setKnown] = useState<{ url: string; count: ImageCount }>();

  useEffect(() => {
    if (!url) return;
    const controller = new AbortController();
    request<ImageCount>('GET', url, undefined, { signal: controller.signal }).then(
      (count) => setKnown({ url, count }),
      // The list itself reports an unreachable server.
      () => {},
    );
    return () => controller.abort();
  }, [url, round]);

  if (known?.url === url) return known.count;
  const count = entries.filter(isPicture).length + heldBack.length;
  return { count, isExact: !url, isPending: Boolean(url) };
}
