import { useRef, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point } from '@/lib/crop';
import { arrowStep, useDrag } from '../useDrag';
import { useStage } from './context';
import { drawArea, placeFocus, type Framing } from './framing';

export type Move = (start: Framing, by: Point) => Framing;

const KEY_STEP = 0.01;

/** Turns presses and keys on the picture, and on the marks inside it, into changes of the draft. */
export function useFramingGestures(isSuggested: boolean) {
  const { editor, draft } = useStage();
  const startDrag = useDrag();
  const keyGesture = useRef<symbol>(undefined);

  function press(event: PointerEvent, move: (by: Point, at: Point) => Framing, onTap?: (at: Point) => void) {
    const frame = event.currentTarget.closest('[data-picture]')?.getBoundingClientRect();
    if (!frame) return;
    const inFractions = ({ x, y }: Point) => ({ x: x / frame.width, y: y / frame.height });
    const at = inFractions({ x: event.clientX - frame.x, y: event.clientY - frame.y });
    const gesture = Symbol();
    startDrag(event, {
      onMove: (by) => editor.change(move(inFractions(by), at), gesture),
      onTap: () => onTap?.(at),
      onCancel: () => editor.cancel(gesture),
    });
  }

  const tapInside = (at: Point) => editor.change(placeFocus(draft, at));

  return {
    onPressPicture: (event: PointerEvent) =>
      press(
        event,
        (by, at) => drawArea(draft, at, { x: at.x + by.x, y: at.y + by.y }),
        // A suggested area was around something else, and is not worth bringing along.
        (at) => editor.change(placeFocus(isSuggested ? { ...draft, area: null } : draft, at)),
      ),

    /** The handlers of one mark. A tap on it does nothing, unless it `isSeeThrough`. */
    markHandlers: (move: Move, { isSeeThrough = false } = {}) => ({
      onPointerDown: (event: PointerEvent) =>
        press(event, (by) => move(draft, by), isSeeThrough ? tapInside : undefined),
      onKeyDown(event: KeyboardEvent) {
        const by = arrowStep(event, KEY_STEP);
        if (!by) return;
        if (!event.repeat) keyGesture.current = Symbol();
        editor.change(move(draft, by), keyGesture.current);
      },
    }),
  };
}
