import type { Point, Rect, Size } from '@/lib/crop';
import { clamp } from '@/lib/crop/rect';

/**
 * Where the picture lies on the stage. The box that it fills when it fits is the unit: `x` and `y` are its top left
 * corner in fractions of that box, and `zoom` is its size. So a view holds however the stage is resized.
 */
export interface View extends Point {
  zoom: number;
}

export const FITTED: View = { x: 0, y: 0, zoom: 1 };

/** Far enough to tell single pixels apart on a laptop. */
export const maxZoomFor = ({ width, height }: Size) => clamp(Math.max(width, height) / 200, 4, 64);

/** The picture always covers its box, so it cannot be lost, and zooming out ends where it began. */
const covering = ({ x, y, zoom }: View): View => ({
  x: clamp(x, 1 - zoom, 0),
  y: clamp(y, 1 - zoom, 0),
  zoom,
});

export const panBy = (view: View, by: Point) => covering({ ...view, x: view.x + by.x, y: view.y + by.y });

/** What lay at `from` in the box comes to lie at `to`. */
export function zoomBy(view: View, factor: number, maxZoom: number, from: Point, to = from): View {
  const wanted = view.zoom * factor;
  // Steps in and out again leave float noise, which must not count as zoomed.
  const zoom = wanted < 1.001 ? 1 : Math.min(wanted, maxZoom);
  const { x, y } = inPicture(view, from);
  return covering({ x: to.x - x * zoom, y: to.y - y * zoom, zoom });
}

export const inPicture = (view: View, { x, y }: Point): Point => ({
  x: (x - view.x) / view.zoom,
  y: (y - view.y) / view.zoom,
});

export const inBox = (view: View, { x, y }: Point): Point => ({
  x: view.x + x * view.zoom,
  y: view.y + y * view.zoom,
});

/** Pans just enough to bring `mark`, a part of the picture, into `room`, a part of the box. A larger mark fills it. */
export function reveal(view: View, mark: Rect, room: Rect): View {
  const start = inBox(view, mark);
  function shift(axis: 'x' | 'y', side: keyof Size) {
    const toNearEdge = room[axis] - start[axis];
    const toFarEdge = toNearEdge + room[side] - mark[side] * view.zoom;
    return clamp(0, Math.min(toNearEdge, toFarEdge), Math.max(toNearEdge, toFarEdge));
  }
  return panBy(view, { x: shift('x', 'width'), y: shift('y', 'height') });
}
