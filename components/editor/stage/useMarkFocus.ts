import { useCallback, useEffect, useRef, type FocusEvent, type RefObject } from 'react';

/** Hands the keyboard to a mark by its name, so that the arrow keys go on with what the pointer did. */
export function useMarkFocus(stageRef: RefObject<HTMLElement | null>) {
  const holder = useRef<Element>(undefined);
  /** An area that is being drawn is asked for before it is in the page. */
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
