import { useRef, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point, Size } from '@/lib/crop';
import type { Framing } from '@/lib/crop/marked';
import { centreOf, moveInside } from '@/lib/crop/rect';
import { arrowStep, twoWaySlider, type Dragger } from '../useDrag';
import { useStage } from './context';
import { drawArea, placeFocus, plus, normalise } from './framing';
import { AREA, FOCUS, describePlace, type Mark } from './markKinds';
import { pointerIn } from './useLayout';
import type { MarkFocus } from './useMarkFocus';
import type { ViewControls } from './useViewControls';
import { useView } from './Zoomable';

const KEY_STEP = 0.01;
/** A tap this many CSS pixels outside the area is on its line or a handle, and does not move it. */
const EDGE_WIDTH = 6;

/** Maps presses and keys on the picture, and on the marks inside it, to changes of the draft. */
export function useFramingGestures(
  isSuggested: boolean,
  dragger: Dragger,
  controls: ViewControls,
  { focusMark, whenReached }: MarkFocus,
) {
  const { editor, draft } = useStage();
  const { zoom } = useView().view;
  const keyGesture = useRef<symbol>(undefined);

  function tapped(at: Point, shown: Size): Framing {
    const nearest = draft.area ? moveInside(at, draft.area) : at;
    const distance = Math.hypot((at.x - nearest.x) * shown.width, (at.y - nearest.y) * shown.height);
    if (distance <= EDGE_WIDTH) return normalise(at, draft.area);
    // A suggested area belongs to the suggested focus, so it is dropped and not moved.
    return placeFocus(isSuggested ? { ...draft, area: null } : draft, at);
  }

  /** A tap always sets the focus, whichever mark is under it. Only a drag moves `dragged`. */
  function press(event: PointerEvent, dragged: Mark, move: (by: Point, at: Point) => Framing) {
    const picture = event.currentTarget.closest('[data-picture]');
    if (!picture) return;
    const shown = picture.getBoundingClientRect();
    const at = pointerIn(picture, event);
    const gesture = Symbol();
    if (event.isPrimary) focusMark(FOCUS.name);
    dragger.start(event, {
      onMove({ x, y }) {
        editor.change(move({ x: x / shown.width, y: y / shown.height }, at), gesture);
        focusMark(dragged.name);
      },
      onTap: () => editor.change(tapped(at, shown)),
      onCancel: () => editor.cancel(gesture),
    });
  }

  function onKeyDown(event: KeyboardEvent, mark: Mark) {
    if (dragger.isBusy()) return;
    if (event.key === 'Delete' || event.key === 'Backspace') return editor.change({ area: null });
    const by = arrowStep(event, KEY_STEP / zoom);
    if (!by) return controls.onKey(event, centreOf(mark.place(draft)));
    if (!event.repeat) keyGesture.current = Symbol();
    const moved = mark.move(draft, by, zoom);
    editor.change(moved, keyGesture.current);
    controls.reveal(mark.place(moved));
  }

  return {
    onPressPicture: (event: PointerEvent) =>
      press(event, AREA, (by, at) => drawArea(draft, at, plus(at, by), zoom)),

    markProps(mark: Mark) {
      const place = mark.place(draft);
      return {
        ...twoWaySlider(mark.name, place.x, describePlace(place, zoom)),
        ...whenReached(() => controls.reveal(place)),
        onPointerDown: (event: PointerEvent) => press(event, mark, (by) => mark.move(draft, by, zoom)),
        onKeyDown: (event: KeyboardEvent) => onKeyDown(event, mark),
      };
    },
  };
}

export type MarkProps = ReturnType<typeof useFramingGestures>['markProps'];
