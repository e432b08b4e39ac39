import type { ExactCrop } from './computeCrop';
import { moveInside } from './rect';

/** `0 / 0` means that there is no free space, where any percentage gives the same position. */
export const percent = (part: number, whole: number): string => `${Math.round((100 * part) / whole) || 0}%`;

/** The `object-position` with which a box of any shape keeps a crop's focus in sight. */
export function focusPosition({ marks, window }: Pick<ExactCrop, 'marks' | 'window'>): string {
  const focus = moveInside(marks.focus, window);
  return `${percent(focus.x - window.x, window.width)} ${percent(focus.y - window.y, window.height)}`;
}
