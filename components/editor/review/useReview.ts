import { useState } from 'react';
import type { Neighbours } from '@/lib/support/apiTypes';
import { editorUrl, type ListQuery } from '../../library/listQuery';
import { placeOf, stepTo, without, type Trail } from './trail';

/** Module state, because the editor is remounted for each picture. It lasts until the page unloads. */
const carried: { trail?: Trail } = {};

const carry = (trail: Trail) => void (carried.trail = trail);

/** A link to another picture of the list. `onTaken` is called when the editor follows it. */
export interface Step {
  url: string;
  onTaken?(): void;
}

export type Review = ReturnType<typeof useReview>;

/** The open picture's place in the list that it was opened from. The picker has none. */
export function useReview(id: string, query: ListQuery, neighbours?: Neighbours) {
  const [place] = useState(() => neighbours && placeOf(id, neighbours, carried.trail));
  const step = (to?: string, from = place): Step | undefined =>
    from && to ? { url: editorUrl(to, query), onTaken: () => carry(stepTo(to, from)) } : undefined;
  return {
    query,
    place,
    previous: step(place?.previousId),
    next: step(place?.nextId),
    afterTrash: place && step(place.nextId, without(id, place)),
  };
}
