import type { SearchQuery } from './types';

type Order = SearchQuery['order'];

export const OPPOSITE: Record<Order, Order> = {
  newest: 'oldest',
  oldest: 'newest',
  name: 'name-backwards',
  'name-backwards': 'name',
};

/** Pictures of one name are ordered by their `seq`, in the same direction. */
export const directionOf = (order: Order) => ({
  isByName: order === 'name' || order === 'name-backwards',
  direction: order === 'oldest' || order === 'name' ? ('asc' as const) : ('desc' as const),
});
