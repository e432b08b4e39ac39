import { useEffect, useEffectEvent, useState, type RefObject } from 'react';
import { clamp } from '@/lib/crop/rect';
import { useWindowEvent } from '../../ui/hooks';
import { firstRowInSight, measure } from './geometry';

/** Rows beyond the screen that are kept ready. */
const SPARE_ROWS = 3;

/** Before anything is measured: the first cards, at their natural height. */
const UNMEASURED = { columns: 1, rowHeight: 0, firstInSight: 0, rowsInSight: 24 };

/** Which cards are near the screen, and the padding that stands in for the others. */
export function useRows(grid: RefObject<HTMLElement | null>, cardCount: number) {
  const [view, setView] = useState(UNMEASURED);
  const { columns, rowHeight, firstInSight, rowsInSight } = view;

  function update() {
    const geometry = measure(grid.current);
    if (!geometry) return;
    const measured = {
      columns: geometry.columns,
      rowHeight: geometry.rowHeight,
      firstInSight: firstRowInSight(geometry),
      rowsInSight: Math.ceil(innerHeight / geometry.rowHeight),
    };
    setView((before) => (JSON.stringify(measured) === JSON.stringify(before) ? before : measured));
  }
  useWindowEvent('scroll', update);
  useWindowEvent('resize', update);
  const onResized = useEffectEvent(update);
  useEffect(() => {
    const observer = new ResizeObserver(() => onResized());
    if (grid.current) observer.observe(grid.current, { box: 'border-box' });
    return () => observer.disconnect();
  }, [grid]);

  const rows = Math.ceil(cardCount / columns);
  const startRow = clamp(firstInSight - SPARE_ROWS, 0, Math.max(0, rows - 1));
  const endRow = Math.min(rows, startRow + rowsInSight + 2 * SPARE_ROWS);
  return {
    update,
    columns,
    start: startRow * columns,
    end: Math.min(cardCount, endRow * columns),
    firstInSight: firstInSight * columns,
    isNearEnd: endRow + SPARE_ROWS >= rows,
    padding: { paddingTop: startRow * rowHeight, paddingBottom: (rows - endRow) * rowHeight },
  };
}
