import { withSessionStorage } from '../ui/withSessionStorage';

/** Where someone was in a list. It names cards and not a scroll position, since pictures come and go meanwhile. */
export interface Place {
  url: string;
  /** The card to come back to, and those after it, in case it has left the list. */
  ids: string[];
  /** How many pictures came before it. */
  index: number;
  /** Its distance from the top of the window. */
  top: number;
  wasOpened: boolean;
}

const KEY = 'cropup.places';
const MOST_PLACES = 20;

/** Gives the place that a list had, and keeps the new one if any. Where storage is refused, lists start at the top. */
export const swapPlace = (url: string, place?: Place): Place | undefined =>
  withSessionStorage((storage) => {
    const stored = JSON.parse(storage.getItem(KEY) ?? '[]') as Place[];
    const others = stored.filter((each) => each.url !== url).slice(-MOST_PLACES);
    storage.setItem(KEY, JSON.stringify(place ? [...others, place] : others));
    return stored.find((each) => each.url === url);
  });
