import { useRef, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point } from '@/lib/crop';
import { holdTouches } from '../ui/holdTouches';
import { useWindowEvent } from '../ui/hooks';

export interface Drag {
  /** The mouse button that drags. By default the main one. */
  button?: number;
  /** `by` is the distance since the press, in CSS pixels, so that what is grabbed does not jump to the pointer. */
  onMove(by: Point): void;
  /** Released without having moved. */
  onTap?(): void;
  onCancel(): void;
}

/** How far a pointer may slip and still count as a tap, in CSS pixels. */
const slack = ({ pointerType }: { pointerType: string }) => (pointerType === 'mouse' ? 3 : 14);

/** One drag at a time. `start` is called on a press, and follows that pointer until it is released or Escape is pressed. */
export function useDragger() {
  const current = useRef<{ drag: Drag; pointerId: number; from: Point; hasMoved: boolean }>(undefined);
  const activeFor = ({ pointerId }: { pointerId: number }) =>
    current.current?.pointerId === pointerId ? current.current : undefined;

  function cancel() {
    current.current?.drag.onCancel();
    current.current = undefined;
  }

  useWindowEvent('pointermove', (event) => {
    const active = activeFor(event);
    if (!active) return;
    const by = { x: event.clientX - active.from.x, y: event.clientY - active.from.y };
    active.hasMoved ||= Math.hypot(by.x, by.y) > slack(event);
    if (active.hasMoved) active.drag.onMove(by);
  });
  useWindowEvent('pointerup', (event) => {
    const active = activeFor(event);
    if (!active) return;
    current.current = undefined;
    if (!active.hasMoved) active.drag.onTap?.();
  });
  useWindowEvent('pointercancel', (event) => activeFor(event) && cancel());
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && cancel());

  function start(event: PointerEvent, drag: Drag) {
    event.stopPropagation();
    if (event.button !== (drag.button ?? 0) || !event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    current.current = {
      drag,
      pointerId: event.pointerId,
      from: { x: event.clientX, y: event.clientY },
      hasMoved: false,
    };
  }

  return { start, cancel, isBusy: () => current.current !== undefined };
}

export type Dragger = ReturnType<typeof useDragger>;

export const useDrag = () => useDragger().start;

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The keyboard's stand-in for a drag: one `step` for an arrow key, ten with Shift. */
export function arrowStep(event: KeyboardEvent, step: number): Point | undefined {
  const direction = ARROWS[event.key];
  if (!direction || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  const length = event.shiftKey ? step * 10 : step;
  return { x: direction.x * length, y: direction.y * length };
}

/** No ARIA role fits a control that moves in two directions. Screen readers at least pass arrow keys to a slider. */
export const twoWaySlider = (label: string, value: number, valueText: string) => ({
  ref: holdTouches,
  role: 'slider',
  tabIndex: 0,
  'aria-roledescription': 'two-way slider',
  'aria-label': label,
  'aria-valuenow': Math.round(value * 100),
  'aria-valuetext': valueText,
});
