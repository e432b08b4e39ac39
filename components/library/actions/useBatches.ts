import { useState } from 'react';
import type { ImageRecord } from '@/lib/crop';
import type { BatchAction } from '@/lib/support/apiTypes';
import type { ImageList } from '../ImageList';
import type { Selection } from '../selection/Selection';
import { sendBatch } from './sendBatch';

export interface Refusal {
  record: ImageRecord;
  code: string;
  message: string;
}

/** Sends an action, and brings the list and the selection up to date. Pictures that fail stay selected. */
export function useBatches(list: ImageList, selection: Selection) {
  const [progress, setProgress] = useState<{ done: number; total: number }>();
  const [underWay] = useState(() => new Set<string>());

  async function send(batch: BatchAction, records: ImageRecord[]) {
    // Otherwise a double click would send the action twice, and the second would fail.
    const ids = records.map(({ id }) => id).filter((id) => !underWay.has(id));
    for (const id of ids) underWay.add(id);
    const results = await sendBatch(ids, batch, (done) => setProgress({ done, total: ids.length })).finally(
      () => {
        for (const id of ids) underWay.delete(id);
        if (underWay.size === 0) setProgress(undefined);
      },
    );
    const successes = results.filter((result) => result.ok);
    list.apply(successes);
    selection.drop(successes.map(({ id }) => id));

    const byId = new Map(results.map((result) => [result.id, result]));
    const outcome = { done: [] as ImageRecord[], refusals: [] as Refusal[] };
    for (const record of records) {
      const result = byId.get(record.id);
      if (result?.ok) outcome.done.push(result.record ?? record);
      else if (result) outcome.refusals.push({ record, ...result.error });
    }
    return outcome;
  }

  return { progress, send };
}
