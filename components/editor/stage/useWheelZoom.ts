import { useEffect, type RefObject } from 'react';
import { clamp } from '@/lib/crop/rect';
import type { Dragger } from '../useDrag';
import { pointerIn } from './useLayout';
import { panBy, zoomBy } from './view';
import { useView } from './Zoomable';

/** The logarithm of the zoom for each pixel scrolled. A trackpad's pinch arrives as Ctrl with far smaller deltas. */
const RATE = { wheel: 0.0025, pinch: 0.01 };
const GREATEST_STEP = 0.3;
const PIXELS_PER_LINE = 30;

/** Ctrl and the wheel zoom around the pointer. The wheel alone is left to the page, unless the stage `ownsWheel`. */
export function useWheelZoom(
  stageRef: RefObject<HTMLElement | null>,
  boxRef: RefObject<HTMLElement | null>,
  dragger: Dragger,
  ownsWheel: boolean,
) {
  const { view, setView, maxZoom } = useView();

  useEffect(() => {
    const [stage, box] = [stageRef.current, boxRef.current];
    if (!stage || !box) return;

    const onWheel = (event: WheelEvent) => {
      const unit = event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
      const [across, down] = [event.deltaX * unit, event.deltaY * unit];
      const isPinch = event.ctrlKey || event.metaKey;
      const isSideways = !isPinch && (event.shiftKey || Math.abs(across) > Math.abs(down));
      // In a narrow window the wheel scrolls the page, unless the picture is zoomed in.
      const isForPage = view.zoom === 1 && (isSideways || down > 0 || scrollY > 0);
      if (!isPinch && (!ownsWheel || isForPage)) return;
      event.preventDefault();
      if (dragger.isBusy()) return;

      if (isSideways) return setView((now) => panBy(now, { x: -(across || down) / box.clientWidth, y: 0 }));
      const step = clamp(-down * (isPinch ? RATE.pinch : RATE.wheel), -GREATEST_STEP, GREATEST_STEP);
      const at = pointerIn(box, event);
      setView((now) => zoomBy(now, Math.exp(step), maxZoom, at));
    };

    // React's own wheel listener is passive.
    stage.addEventListener('wheel', onWheel, { passive: false });
    return () => stage.removeEventListener('wheel', onWheel);
  });
}
