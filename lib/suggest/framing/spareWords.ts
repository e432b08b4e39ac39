import type { Point, Rect, Size } from '../../crop';
import { WHOLE, contains, overlaps } from '../../crop/rect';
import { bestFocus } from './bestFocus';
import { areaOf, boundsOf, shareInside, sum } from './rects';

/** A line under this share of the picture is too small to read in a crop. */
const LARGE_AREA = 0.01;
/** A fifth of the picture's side is as far as the focus goes to spare all words in one shape. */
const NEARNESS = 5;

interface Framing {
  focus: Point;
  area: Rect | null;
}

/** Moves the crops a little, where that keeps large words whole or leaves them out. */
export function spareWords(subject: Framing, lines: Rect[], size: Size): Framing {
  const large = lines.filter((line) => areaOf(line) >= LARGE_AREA);
  if (large.length === 0) return subject;
  const { focus: start } = subject;
  // Small formats zoom in on the area, and would cut the words on the subject or beside it.
  const area =
    subject.area && boundsOf([subject.area, ...large.filter((line) => overlaps(line, subject.area!))]);

  function merit(windows: Rect[], focus: Point): number {
    const isCut = (line: Rect, window: Rect) => shareInside(line, window) > 0 && !contains(window, line);
    const cut = sum(large, (line) => areaOf(line) * windows.filter((window) => isCut(line, window)).length);
    return -cut / sum(large, areaOf) - NEARNESS * Math.hypot(focus.x - start.x, focus.y - start.y);
  }
  return { area, focus: bestFocus({ size, area, start, within: area ?? WHOLE, merit }) };
}
