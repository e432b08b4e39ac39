import type { TextLine } from '../types';
import { areaOf, sum } from './rects';

/** Shares of the picture. A little typeset text makes a poster or an advert; a photographed sign needs more. */
const TYPESET_AREA = 0.04;
const SIGN_AREA = 0.3;
/** Beside people it takes more lines than a shop sign or a placard has, and more room. */
const POSTER_LINES = 4;
const POSTER_AREA = 0.1;

/** Whether the words are what the picture is for. */
export function isMessage(lines: TextLine[], hasPeople: boolean): boolean {
  const typeset = lines.filter((line) => line.isLevel);
  if (hasPeople) return typeset.length >= POSTER_LINES && sum(typeset, areaOf) >= POSTER_AREA;
  return sum(typeset, areaOf) >= TYPESET_AREA || sum(lines, areaOf) >= SIGN_AREA;
}
