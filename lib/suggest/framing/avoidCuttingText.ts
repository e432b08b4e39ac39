import type { Point, Rect, Size } from '../../crop';
import type { Framing } from '../../crop/marked';
import { WHOLE, boundsOf, contains, overlaps } from '../../crop/rect';
import { bestFocus } from './bestFocus';
import { areaOf, shareInside, sum } from './rects';

/** A line under this share of the picture is too small to read in a crop. */
const LARGE_AREA = 0.01;
/** What moving the focus by a side of the picture costs, where showing all words in one shape is worth 1. */
const NEARNESS = 3;

/** Moves the crops a little, where that keeps large words whole or leaves them out. */
export function avoidCuttingText(subject: Framing, lines: Rect[], size: Size): Framing {
  const large = lines.filter((line) => areaOf(line) >= LARGE_AREA);
  if (large.length === 0) return subject;
  const { focus: start } = subject;
  // Small formats zoom in on the area, and would cut the words on the subject or beside it.
  const area =
    subject.area && boundsOf([subject.area, ...large.filter((line) => overlaps(line, subject.area!))]);

  function merit(windows: Rect[], focus: Point): number {
    const worth = sum(large, (line) => areaOf(line) * sum(windows, (window) => worthIn(window, line)));
    return worth / sum(large, areaOf) - NEARNESS * Math.hypot(focus.x - start.x, focus.y - start.y);
  }
  return { area, focus: bestFocus({ size, area, start, within: area ?? WHOLE, merit }) };
}

/** 1 for a whole line, 0 for one that is left out, and less for a piece of it. */
function worthIn(window: Rect, line: Rect): number {
  if (contains(window, line)) return 1;
  return overlaps(window, line) ? shareInside(line, window) - 1 : 0;
}
