import { useCallback, useEffect, useRef, type FocusEvent, type RefObject } from 'react';

/** Gives a mark the keyboard focus by its name, so that the arrow keys move what was last dragged. */
export function useMarkFocus(stageRef: RefObject<HTMLElement | null>) {
  const holder = useRef<Element>(undefined);
  /** A newly drawn area is asked to take the focus before it has been rendered. */
  const awaited = useRef<string>(undefined);

  const focusMark = useCallback(
    (name: string) => {
      const mark = stageRef.current?.querySelector<HTMLElement>(`[role=slider][aria-label="${name}"]`);
      awaited.current = mark ? undefined : name;
      if (!mark) return;
      holder.current = mark;
      mark.focus({ preventScroll: true });
    },
    [stageRef],
  );

  useEffect(() => {
    if (awaited.current) focusMark(awaited.current);
  });

  /** Calls `onReach` when Tab leads to a mark, but not for a press, or when the window comes back to the front. */
  const whenReached = (onReach: () => void) => ({
    onFocus({ target }: FocusEvent) {
      if (holder.current !== target) onReach();
      holder.current = target;
    },
    onBlur({ target }: FocusEvent) {
      if (holder.current === target && document.activeElement !== target) holder.current = undefined;
    },
  });

  return { focusMark, whenReached };
}

export type MarkFocus = ReturnType<typeof useMarkFocus>;
