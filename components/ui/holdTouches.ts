const hold = (event: TouchEvent) => event.cancelable && event.preventDefault();

/**
 * A `ref` for anything that fingers drag. With `touch-action: none` alone, a quick drag still ends in an unseen
 * fling, and Chromium spends the next tap on stopping it. React's own touch listeners are passive, and cannot help.
 */
export function holdTouches(element: HTMLElement | null): void {
  element?.addEventListener('touchmove', hold, { passive: false });
}
