import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { ImageRecord } from '@/lib/crop';
import { clamp } from '@/lib/crop/rect';
import { useWindowEvent } from '../ui/hooks';
import styles from './Grid.module.css';

/** Rows beyond the screen that are kept ready, also so that the Tab key always finds a next card. */
const SPARE_ROWS = 3;

/** Before anything is measured: the first cards, at their natural height. */
const UNMEASURED = { columns: 1, rowHeight: 0, firstRow: 0, rowCount: 30 };

/** CSS decides the columns and the cards' height; this only reads them. */
function measure(grid: HTMLElement): typeof UNMEASURED | undefined {
  const card = grid.firstElementChild;
  if (!card) return undefined;
  const { gridTemplateColumns, rowGap } = getComputedStyle(grid);
  const rowHeight = card.getBoundingClientRect().height + parseFloat(rowGap);
  return {
    columns: gridTemplateColumns.split(' ').length,
    rowHeight,
    firstRow: Math.max(0, Math.floor(-grid.getBoundingClientRect().top / rowHeight) - SPARE_ROWS),
    rowCount: Math.ceil(innerHeight / rowHeight) + 1 + 2 * SPARE_ROWS,
  };
}

interface Props {
  items: ImageRecord[];
  onNearEnd(): void;
  children(record: ImageRecord): ReactNode;
}

/** Renders only the rows near the screen, so the page stays as light at the ten-thousandth picture as at the first. */
export function Grid({ items, onNearEnd, children }: Props) {
  const grid = useRef<HTMLUListElement>(null);
  const [view, setView] = useState(UNMEASURED);
  const { columns, rowHeight, firstRow, rowCount } = view;

  function update() {
    const measured = grid.current && measure(grid.current);
    if (measured && JSON.stringify(measured) !== JSON.stringify(view)) setView(measured);
  }
  useWindowEvent('scroll', update);
  useWindowEvent('resize', update);
  const onResized = useEffectEvent(update);
  useEffect(() => {
    const observer = new ResizeObserver(() => onResized());
    if (grid.current) observer.observe(grid.current, { box: 'border-box' });
    return () => observer.disconnect();
  }, []);

  const rows = Math.ceil(items.length / columns);
  const startRow = clamp(firstRow, 0, rows - 1);
  const endRow = Math.min(rows, startRow + rowCount);
  const isNearEnd = endRow + SPARE_ROWS >= rows;
  useEffect(() => {
    if (isNearEnd) onNearEnd();
  }, [isNearEnd, items, onNearEnd]);

  return (
    <ul
      ref={grid}
      className={styles.grid}
      aria-label="Pictures"
      style={{ paddingTop: startRow * rowHeight, paddingBottom: (rows - endRow) * rowHeight }}
    >
      {items.slice(startRow * columns, endRow * columns).map((record) => (
        <li key={record.id}>{children(record)}</li>
      ))}
    </ul>
  );
}
