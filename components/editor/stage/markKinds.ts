import type { Point, Rect } from '@/lib/crop';
import type { Framing } from '@/lib/crop/marked';
import { pointAsRect } from '@/lib/crop/rect';
import { moveArea, moveFocus, resizeArea, type Handle } from './framing';

/** Something on the picture that is dragged, or moved by the arrow keys. */
export interface Mark {
  name: string;
  move(start: Framing, by: Point, zoom: number): Framing;
  place(framing: Framing): Rect;
}

export const FOCUS: Mark = { name: 'Focus', move: moveFocus, place: ({ focus }) => pointAsRect(focus) };

export const AREA: Mark = {
  name: 'Area',
  move: moveArea,
  place: ({ focus, area }) => area ?? pointAsRect(focus),
};

const handle = (name: string, at: Handle, cursor: string) => ({
  name,
  at,
  cursor: `${cursor}-resize`,
  /** Two opposite corners are enough to make any rectangle, so Tab skips the other handles. */
  isTabStop: at.x === at.y,
  move: (start: Framing, by: Point, zoom: number) => resizeArea(start, at, by, zoom),
  place(framing: Framing) {
    const { x, y, width, height } = AREA.place(framing);
    return pointAsRect({ x: x + at.x * width, y: y + at.y * height });
  },
});

/** The corners come last, to lie on top where handles overlap. */
export const HANDLES = [
  handle('Top edge', { x: 0.5, y: 0 }, 'ns'),
  handle('Bottom edge', { x: 0.5, y: 1 }, 'ns'),
  handle('Left edge', { x: 0, y: 0.5 }, 'ew'),
  handle('Right edge', { x: 1, y: 0.5 }, 'ew'),
  handle('Top left corner', { x: 0, y: 0 }, 'nwse'),
  handle('Top right corner', { x: 1, y: 0 }, 'nesw'),
  handle('Bottom left corner', { x: 0, y: 1 }, 'nesw'),
  handle('Bottom right corner', { x: 1, y: 1 }, 'nwse'),
];

/** Zoomed in, with enough decimals to tell one step of an arrow key from the next. */
export function describePlace({ x, y, width, height }: Rect, zoom: number): string {
  const percent = (fraction: number) => `${Number((fraction * 100).toFixed(Math.ceil(Math.log10(zoom))))}%`;
  const corner = `${percent(x)} from the left, ${percent(y)} from the top`;
  return width ? `${corner}, ${percent(width)} wide, ${percent(height)} high` : corner;
}
