const NEAR_TOP = 200;

export interface Geometry {
  columns: number;
  rowHeight: number;
  /** Of the first row, from the top of the window. */
  top: number;
}

/** CSS decides the columns and the cards' height; this only reads them. */
export function measure(grid: HTMLElement | null): Geometry | undefined {
  const card = grid?.firstElementChild;
  if (!card) return undefined;
  const { gridTemplateColumns, rowGap } = getComputedStyle(grid);
  return {
    columns: gridTemplateColumns.split(' ').length,
    rowHeight: card.getBoundingClientRect().height + parseFloat(rowGap),
    top: grid.getBoundingClientRect().top,
  };
}

/** Of a card, from the top of the window. */
export const topOf = (index: number, { columns, rowHeight, top }: Geometry): number =>
  top + Math.floor(index / columns) * rowHeight;

/** The first row that starts inside the window. */
export const firstRowInSight = ({ rowHeight, top }: Geometry): number =>
  Math.max(0, Math.ceil(-top / rowHeight));

export const isNearTop = (): boolean => scrollY <= NEAR_TOP;
