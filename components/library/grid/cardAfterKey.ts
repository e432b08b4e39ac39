import { isPicture, type Entry } from '../entries';

/** The index of the picture that a key leads to, which at an edge is the same. Undefined for other keys. */
export function cardAfterKey(
  key: string,
  from: number,
  entries: Entry[],
  columns: number,
): number | undefined {
  if (key === 'Home') return entries.findIndex(isPicture);
  if (key === 'End') return entries.findLastIndex(isPicture);
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[key];
  if (!step) return undefined;
  for (let index = from + step; index >= 0 && index < entries.length; index += step) {
    const entry = entries[index];
    if (entry && isPicture(entry)) return index;
  }
  // The last row may be too short to have a card below this one.
  const last = entries.findLastIndex(isPicture);
  return key === 'ArrowDown' && Math.floor(last / columns) > Math.floor(from / columns) ? last : from;
}
