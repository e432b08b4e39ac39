import { FOCUS } from './markKinds';

/** Moves the keyboard focus to the stage. For a button that disappears when it is pressed. */
export const focusStage = (): void =>
  document
    .querySelector<HTMLElement>(`[role=slider][aria-label=${FOCUS.name}]`)
    ?.focus({ preventScroll: true });
