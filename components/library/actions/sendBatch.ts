import type { BatchAction, BatchResult } from '@/lib/support/apiTypes';
import { reasonOf, request } from '../../api/request';

/** Well below the server's limit, so that progress shows and no proxy gives up waiting. */
const AT_ONCE = 100;

/** Gives a result for every id. It rejects only if the first request fails, when there is nothing to report on. */
export async function sendBatch(ids: string[], action: BatchAction, onProgress: (done: number) => void) {
  const results: BatchResult[] = [];
  for (let at = 0; at < ids.length; at += AT_ONCE) {
    onProgress(at);
    try {
      const body = { ...action, ids: ids.slice(at, at + AT_ONCE) };
      results.push(...(await request<{ items: BatchResult[] }>('POST', '/api/images/batch', body)).items);
    } catch (cause) {
      if (at === 0) throw cause;
      const error = { code: 'interrupted', message: reasonOf(cause) };
      return [...results, ...ids.slice(at).map((id): BatchResult => ({ id, ok: false, error }))];
    }
  }
  return results;
}
