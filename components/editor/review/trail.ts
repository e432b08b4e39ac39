import type { Neighbours } from '@/lib/support/apiTypes';

/** The pictures that an editor has been through. The list cannot tell, since a reviewed one may have left it. */
export interface Trail {
  ids: string[];
  /** How many of the list come before the first of them. */
  ahead: number;
  total: number;
}

export interface Place {
  position: number;
  total: number;
  /** `false` if there are more than were counted. */
  isExact: boolean;
  previousId?: string;
  nextId?: string;
  trail: Trail;
}

/** A picture's position in the list. `walked` holds the pictures visited before it, if any. */
export function placeOf(id: string, { before, after }: Neighbours, walked?: Trail): Place {
  const {
    ids,
    ahead,
    total: known,
  } = walked?.ids.includes(id) ? walked : { ids: [id], ahead: before.count, total: 0 };
  const index = ids.indexOf(id);
  const position = ahead + index + 1;
  const total = index === ids.length - 1 ? position + after.count : known;
  return {
    position,
    total,
    isExact: before.isExact && after.isExact,
    previousId: ids[index - 1] ?? before.nearestId,
    nextId: ids[index + 1] ?? after.nearestId,
    trail: { ids, ahead, total },
  };
}

/** The trail once the editor has gone to the previous or the next picture. */
export function stepTo(id: string, { trail, previousId }: Place): Trail {
  if (trail.ids.includes(id)) return trail;
  return id === previousId
    ? { ...trail, ids: [id, ...trail.ids], ahead: Math.max(0, trail.ahead - 1) }
    : { ...trail, ids: [...trail.ids, id] };
}

/** The same place, once its picture has gone to the trash. */
export const without = (id: string, place: Place): Place => ({
  ...place,
  trail: { ...place.trail, ids: place.trail.ids.filter((each) => each !== id), total: place.total - 1 },
});
