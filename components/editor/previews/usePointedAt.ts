import { useEffect, useState, type FocusEvent } from 'react';
import { formatArgs, parseArgs } from '@/lib/crop';
import type { Outline } from './Previews';

/** Props for an element whose crop is outlined on the picture while the pointer or the keyboard is on it. */
export function usePointedAt({ name, args }: Outline, onOutline?: (outline?: Outline) => void) {
  const [isPointedAt, setPointedAt] = useState(false);
  const argsText = formatArgs(args);

  useEffect(() => {
    if (!isPointedAt) return;
    onOutline?.({ name, args: parseArgs(argsText) });
    return () => onOutline?.();
  }, [isPointedAt, name, argsText, onOutline]);

  return {
    onPointerEnter: () => setPointedAt(true),
    onPointerLeave: () => setPointedAt(false),
    onFocus: ({ target }: FocusEvent) => target.matches(':focus-visible') && setPointedAt(true),
    onBlur: () => setPointedAt(false),
  };
}
