import { FOCUS } from './markKinds';

/** For a button that leaves the page when it is pressed. The keyboard goes on with the picture. */
export const focusStage = (): void =>
  document
    .querySelector<HTMLElement>(`[role=slider][aria-label=${FOCUS.name}]`)
    ?.focus({ preventScroll: true });
