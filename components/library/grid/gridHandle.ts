import type { RefObject } from 'react';
import { flushSync } from 'react-dom';
import type { Entry } from '../entries';
import { firstRowInSight, measure, topOf } from './geometry';

export interface GridHandle {
  /** The card with this id if it is on the screen, or else the first that is. */
  cardInSight(id?: string): { index: number; top: number } | undefined;
  /** Puts a card at a distance from the top of the window. */
  scrollTo(index: number, top: number): void;
  /** Gives a card the keyboard focus. It scrolls only to one that is not rendered. */
  focus(index: number): void;
  /** Restores the keyboard focus after the control that had it was removed. */
  regainFocus(): void;
}

const CONTROLS = 'a, input, button';

/** Reaches any card, also one that is not rendered. `renderRows` renders those that are near the screen. */
export function gridHandle(
  grid: RefObject<HTMLElement | null>,
  entries: Entry[],
  renderRows: () => void,
): GridHandle {
  const cardAt = (index: number) => grid.current?.querySelector(`[data-index="${index}"]`);

  function scrollTo(index: number, top: number) {
    // Until the grid is measured it is only as tall as its first cards, too short to scroll that far.
    flushSync(renderRows);
    const geometry = measure(grid.current);
    if (geometry) scrollBy({ top: topOf(index, geometry) - top });
    flushSync(renderRows);
  }

  return {
    scrollTo,
    cardInSight(id) {
      const geometry = measure(grid.current);
      if (!geometry) return undefined;
      const placeOf = (index: number) => ({ index, top: topOf(index, geometry) });
      const wanted = placeOf(entries.findIndex((entry) => entry.id === id));
      const isInSight = wanted.index >= 0 && wanted.top > -geometry.rowHeight && wanted.top < innerHeight;
      const first = Math.min(firstRowInSight(geometry) * geometry.columns, entries.length - 1);
      return isInSight ? wanted : placeOf(first);
    },
    focus(index) {
      if (!cardAt(index)) scrollTo(index, innerHeight / 3);
      cardAt(index)?.querySelector<HTMLElement>(CONTROLS)?.focus({ preventScroll: true });
    },
    regainFocus() {
      if (document.activeElement !== document.body) return;
      grid.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
    },
  };
}
