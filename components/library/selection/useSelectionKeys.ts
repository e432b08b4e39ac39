import { useWindowEvent } from '../../ui/hooks';

/** In these, the same keys select text or close something. */
const HAS_OWN_KEYS = 'input:not([type=checkbox]), textarea, select, dialog';

export function useSelectionKeys(keys: { selectAll(): unknown; clear(): void } | undefined): void {
  useWindowEvent('keydown', (event) => {
    if (!keys || (event.target instanceof Element && event.target.closest(HAS_OWN_KEYS))) return;
    if (event.key === 'Escape') keys.clear();
    if (
      event.key.toLowerCase() === 'a' &&
      (event.ctrlKey || event.metaKey) &&
      !event.shiftKey &&
      !event.altKey
    ) {
      event.preventDefault();
      keys.selectAll();
    }
  });
}
