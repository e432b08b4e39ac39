import type { Point, Size, Suggestion } from '../crop';
import { CENTRE, boundsOf, centreOf, moveInside } from '../crop/rect';
import { frameFaces } from './framing/frameFaces';
import { areaOf, largest } from './framing/rects';
import type { Regions } from '../metadata/regions';

/** A suggestion from what somebody marked in the file, if anybody did. */
export function fromRegions({ subjects, faces, people }: Regions, size: Size): Suggestion | null {
  const framed =
    faces.length > 0
      ? frameFaces(
          faces.map((face) => ({ ...face, score: 1 })),
          size,
        )
      : null;
  if (framed && subjects.length === 0) return { ...framed, source: 'metadata', faces };

  const marked = subjects.length > 0 ? subjects : people;
  if (marked.length === 0) return null;
  const main = largest(marked, areaOf);
  const area = boundsOf(marked);
  const focus = framed ? moveInside(framed.focus, main) : centreOf(main);
  return { focus: moveInside(focus, area), area, source: 'metadata', faces };
}

/** The last resort: where the camera focused, or else the centre. */
export const fromHint = (hint?: Point): Suggestion => ({
  focus: { ...(hint ?? CENTRE) },
  area: null,
  source: hint ? 'metadata' : 'none',
  faces: [],
});
