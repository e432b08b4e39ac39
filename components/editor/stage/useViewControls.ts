import type { KeyboardEvent } from 'react';
import type { Point, Rect } from '@/lib/crop';
import { WHOLE, centreOf, contains, pointAsRect } from '@/lib/crop/rect';
import { roomIn, type Layout } from './useLayout';
import { FITTED, inBox, panBy, reveal, zoomBy } from './view';
import { useView } from './Zoomable';

const ZOOM_STEP = 1.5;
/** As a share of the visible part of the stage. */
const PAN_STEP = 0.15;
/** In CSS pixels. It keeps a mark clear of the stage's edge and of the zoom buttons. */
const MARGIN = 52;

/** By physical key position, so that they are adjacent in any keyboard layout. */
const PAN_KEYS: Record<string, Point> = {
  KeyW: { x: 0, y: -1 },
  KeyA: { x: -1, y: 0 },
  KeyS: { x: 0, y: 1 },
  KeyD: { x: 1, y: 0 },
};

/** Zooming and panning by steps, for keys and buttons. */
export function useViewControls(layout: Layout | undefined) {
  const { setView, maxZoom } = useView();
  const room = layout ? roomIn(layout) : WHOLE;

  /** Around `anchor`, a point of the picture, unless that has been panned out of sight. */
  const zoom = (factor: number, anchor: Point) =>
    setView((view) => {
      const at = inBox(view, anchor);
      return zoomBy(view, factor, maxZoom, contains(room, pointAsRect(at)) ? at : centreOf(WHOLE));
    });

  const controls = {
    zoomIn: (anchor: Point) => zoom(ZOOM_STEP, anchor),
    zoomOut: (anchor: Point) => zoom(1 / ZOOM_STEP, anchor),
    fit: () => setView(FITTED),
    look: ({ x, y }: Point) =>
      setView((view) => panBy(view, { x: -x * PAN_STEP * room.width, y: -y * PAN_STEP * room.height })),
    reveal: (mark: Rect) => layout && setView((view) => reveal(view, mark, roomIn(layout, MARGIN))),
  };

  function onKey(event: KeyboardEvent, anchor: Point) {
    // With Ctrl, these keys zoom the browser or save.
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const direction = PAN_KEYS[event.code];
    if (event.key === '+' || event.key === '=') controls.zoomIn(anchor);
    else if (event.key === '-') controls.zoomOut(anchor);
    else if (event.key === '0') controls.fit();
    else if (direction) controls.look(direction);
    else return;
    event.preventDefault();
  }

  return { ...controls, onKey };
}

export type ViewControls = ReturnType<typeof useViewControls>;
