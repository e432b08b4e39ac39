import { useEffect, useState, type RefObject } from 'react';
import type { Rect, Size } from '@/lib/crop';
import { toFractions } from '@/lib/crop/rect';

/** In CSS pixels. The box is what the picture fills when it fits, and the stage is measured from its corner. */
export interface Layout {
  box: Size;
  stage: Rect;
}

/** What the stage shows, less a margin in CSS pixels, in fractions of the box. */
export const roomIn = ({ box, stage }: Layout, margin = 0): Rect =>
  toFractions(
    {
      x: stage.x + margin,
      y: stage.y + margin,
      width: stage.width - 2 * margin,
      height: stage.height - 2 * margin,
    },
    box,
  );

/** Nothing until the stage has been shown. */
export function useLayout(stageRef: RefObject<HTMLElement | null>, boxRef: RefObject<HTMLElement | null>) {
  const [layout, setLayout] = useState<Layout>();

  useEffect(() => {
    const [stage, box] = [stageRef.current, boxRef.current];
    if (!stage || !box) return;
    const observer = new ResizeObserver(() => {
      const [outer, { x, y, width, height }] = [stage.getBoundingClientRect(), box.getBoundingClientRect()];
      if (width === 0) return;
      setLayout({
        box: { width, height },
        stage: { x: outer.x - x, y: outer.y - y, width: outer.width, height: outer.height },
      });
    });
    observer.observe(stage);
    observer.observe(box);
    return () => observer.disconnect();
  }, [stageRef, boxRef]);

  return layout;
}

/** Where a pointer is, in fractions of an element. */
export function pointerIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: (clientX - x) / width, y: (clientY - y) / height };
}
