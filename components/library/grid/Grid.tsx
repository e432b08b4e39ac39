import {
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { isPicture, type Entry } from '../entries';
import { cardAfterKey } from './cardAfterKey';
import styles from './Grid.module.css';
import { gridHandle, type GridHandle } from './gridHandle';
import { useRows } from './useRows';

interface Props {
  ref: Ref<GridHandle>;
  entries: Entry[];
  onNearEnd(): void;
  /** The keyboard has gone from one card to another. */
  onStep(step: { from: Entry; to: Entry; withShift: boolean }): void;
  /** Only one card is a stop for the Tab key. The arrow keys lead to the others. */
  children(entry: Entry, isTabStop: boolean): ReactNode;
}

/** Renders only the rows near the screen, so the page stays as light at the ten-thousandth picture as at the first. */
export function Grid({ ref, entries, onNearEnd, onStep, children }: Props) {
  const grid = useRef<HTMLUListElement>(null);
  const { update, columns, start, end, firstInSight, isNearEnd, padding } = useRows(grid, entries.length);
  const [lastFocused, setLastFocused] = useState(0);
  useImperativeHandle(ref, () => gridHandle(grid, entries, update));
  useEffect(() => {
    if (isNearEnd) onNearEnd();
  }, [isNearEnd, entries, onNearEnd]);

  const rendered = entries.slice(start, end);
  const current = Math.min(lastFocused, entries.length - 1);
  const nearest = current >= start && current < end ? current : firstInSight;
  const tabStop = entries.slice(nearest, end).find(isPicture) ?? rendered.findLast(isPicture);

  function step(event: KeyboardEvent, from: Entry, index: number) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const next = cardAfterKey(event.key, index, entries, columns);
    const to = next !== undefined && entries[next];
    if (!to) return;
    event.preventDefault();
    gridHandle(grid, entries, update).focus(next);
    document.activeElement?.closest('li')?.scrollIntoView({ block: 'nearest' });
    onStep({ from, to, withShift: event.shiftKey });
  }

  return (
    <ul ref={grid} className={styles.grid} aria-label="Pictures" style={padding}>
      {rendered.map((entry, offset) => (
        <li
          key={entry.id}
          data-index={start + offset}
          onFocus={() => setLastFocused(start + offset)}
          onKeyDown={(event) => step(event, entry, start + offset)}
        >
          {children(entry, entry === tabStop)}
        </li>
      ))}
    </ul>
  );
}
