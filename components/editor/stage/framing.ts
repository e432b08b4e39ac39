import type { Edits, Point, Rect } from '@/lib/crop';
import { tidyFraction } from '@/lib/crop/args';
import type { Framing } from '@/lib/crop/marked';
import { CENTRE, WHOLE, centreOf, clamp, contains, moveInside, pointAsRect } from '@/lib/crop/rect';

/** The edges that a handle moves, on each axis: the near one (0), the far one (1) or none (0.5). */
export type Handle = { x: 0 | 0.5 | 1; y: 0 | 0.5 | 1 };

/** Of the whole picture. Functions that take a `zoom` divide these by it. */
const SMALLEST_SIDE = 0.01;
const NEW_AREA_SIDE = 0.3;

/** Rounds off float noise, keeps the area inside the picture and the focus inside the area. */
export function normalise(focus: Point, area: Rect | null): Framing {
  const inside = area && fitInside(area);
  const { x, y } = moveInside(focus, inside ?? WHOLE);
  return { focus: { x: tidyFraction(x), y: tidyFraction(y) }, area: inside };
}

export function fitInside(rect: Rect): Rect {
  const width = tidyFraction(clamp(rect.width, 1e-6, 1));
  const height = tidyFraction(clamp(rect.height, 1e-6, 1));
  return {
    x: tidyFraction(clamp(rect.x, 0, 1 - width)),
    y: tidyFraction(clamp(rect.y, 0, 1 - height)),
    width,
    height,
  };
}

export const plus = (point: Point, by: Point): Point => ({ x: point.x + by.x, y: point.y + by.y });
export const minus = (point: Point, other: Point): Point => ({ x: point.x - other.x, y: point.y - other.y });

export const moveFocus = ({ focus, area }: Framing, by: Point) => normalise(plus(focus, by), area);

/** The focus travels with the area. */
export function moveArea(framing: Framing, by: Point): Framing {
  const { focus, area } = framing;
  if (!area) return framing;
  const moved = fitInside({ ...area, ...plus(area, by) });
  return normalise(plus(focus, minus(moved, area)), moved);
}

/** A point outside the area brings the area along. */
export function placeFocus(framing: Framing, point: Point): Framing {
  const { focus, area } = framing;
  const isInside = !area || contains(area, pointAsRect(point));
  return normalise(point, isInside ? area : moveArea(framing, minus(point, focus)).area);
}

export function resizeArea(framing: Framing, handle: Handle, by: Point, zoom = 1): Framing {
  const { focus, area } = framing;
  if (!area) return framing;
  const [x, width] = moveEdge(area.x, area.width, handle.x, by.x, zoom);
  const [y, height] = moveEdge(area.y, area.height, handle.y, by.y, zoom);
  return normalise(focus, { x, y, width, height });
}

function moveEdge(start: number, length: number, edge: number, by: number, zoom: number): [number, number] {
  const least = Math.min(SMALLEST_SIDE / zoom, length);
  if (edge === 1) return [start, clamp(length + by, least, 1 - start)];
  const shift = edge === 0 ? clamp(by, -start, length - least) : 0;
  return [start + shift, length - shift];
}

/** A focus that someone has placed stays if the new area holds it. Any other goes to the area's centre. */
export function drawArea({ focus }: Framing, from: Point, to: Point, zoom = 1): Framing {
  const [a, b] = [moveInside(from, WHOLE), moveInside(to, WHOLE)];
  const area = {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.max(Math.abs(a.x - b.x), SMALLEST_SIDE / zoom),
    height: Math.max(Math.abs(a.y - b.y), SMALLEST_SIDE / zoom),
  };
  const isPlaced = focus.x !== CENTRE.x || focus.y !== CENTRE.y;
  return normalise(isPlaced && contains(area, pointAsRect(focus)) ? focus : centreOf(area), area);
}

export function addArea({ focus }: Framing, zoom = 1): Framing {
  const side = NEW_AREA_SIDE / zoom;
  return normalise(focus, { ...minus(focus, { x: side / 2, y: side / 2 }), width: side, height: side });
}

export const withoutOverride = ({ overrides }: Edits, alias: string) => ({
  overrides: Object.fromEntries(Object.entries(overrides).filter(([name]) => name !== alias)),
});
