import { useEffect, useRef, type PointerEvent, type RefObject } from 'react';
import type { Point } from '@/lib/crop';
import { useWindowEvent } from '../../ui/hooks';
import type { Dragger } from '../useDrag';
import { pointerIn } from './useLayout';
import { panBy, zoomBy, type View } from './view';
import { useView } from './Zoomable';

const MIDDLE_BUTTON = 1;

type Finger = Pick<PointerEvent, 'clientX' | 'clientY'>;

/** The middle between the first two fingers, and how far they are apart. A single one can only pan. */
function gripOf(fingers: Map<number, Finger>, box: Element) {
  const [a, b = a] = fingers.values();
  if (!a || !b) return undefined;
  return {
    at: pointerIn(box, { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2 }),
    spread: Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY)),
  };
}

/**
 * Two fingers zoom and pan. A mouse pans with Shift or its middle button. Gives a handler that must see each press
 * on the stage before the marks do.
 */
export function usePointerView(
  stageRef: RefObject<HTMLElement | null>,
  boxRef: RefObject<HTMLElement | null>,
  dragger: Dragger,
) {
  const { view, setView, maxZoom } = useView();
  const fingers = useRef(new Map<number, Finger>());
  const pinch = useRef<{ from: View; latest: View; at: Point; spread: number }>(undefined);

  /** Starts afresh whenever a finger comes or goes, so that the picture does not jump. */
  function regrip() {
    const grip = boxRef.current && gripOf(fingers.current, boxRef.current);
    const from = pinch.current?.latest ?? view;
    pinch.current = grip ? { ...grip, from, latest: from } : undefined;
  }

  function lift({ pointerId }: { pointerId: number }) {
    if (fingers.current.delete(pointerId) && pinch.current) regrip();
  }

  useWindowEvent('pointerup', lift);
  useWindowEvent('pointercancel', lift);
  useWindowEvent('pointermove', ({ pointerId, clientX, clientY }) => {
    if (!fingers.current.has(pointerId)) return;
    fingers.current.set(pointerId, { clientX, clientY });
    const [begun, grip] = [pinch.current, boxRef.current && gripOf(fingers.current, boxRef.current)];
    if (!begun || !grip) return;
    begun.latest = zoomBy(begun.from, grip.spread / begun.spread, maxZoom, begun.at, grip.at);
    setView(begun.latest);
  });

  // Beside the picture one finger scrolls the page, but two must not.
  useEffect(() => {
    const stage = stageRef.current;
    const hold = (event: TouchEvent) => pinch.current && event.cancelable && event.preventDefault();
    stage?.addEventListener('touchmove', hold, { passive: false });
    return () => stage?.removeEventListener('touchmove', hold);
  }, [stageRef]);

  function touch(event: PointerEvent) {
    const { pointerId, clientX, clientY } = event;
    if (event.isPrimary) {
      fingers.current.clear();
      pinch.current = undefined;
    }
    fingers.current.set(pointerId, { clientX, clientY });
    if (fingers.current.size < 2) return;
    dragger.cancel();
    regrip();
  }

  return (event: PointerEvent) => {
    if (event.pointerType === 'touch') return touch(event);
    const box = boxRef.current;
    const isPan = event.button === MIDDLE_BUTTON || (event.button === 0 && event.shiftKey);
    if (!box || !isPan || view.zoom === 1) return;
    dragger.start(event, {
      button: event.button,
      onMove: ({ x, y }) => setView(panBy(view, { x: x / box.clientWidth, y: y / box.clientHeight })),
      onCancel: () => setView(view),
    });
  };
}
