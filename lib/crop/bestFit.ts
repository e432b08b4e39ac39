import { CENTRE, WHOLE, clamp, moveInside, pointAsRect, scaleSize, toPixels } from './rect';
import type { CropConfig, Picture, Point, Rect, Size } from './types';

/** A picture with its focus and area in source pixels. */
export interface Subject {
  source: Size;
  focus: Point;
  area: Rect;
}

export type Reference = Pick<CropConfig, 'referenceWidth' | 'referenceHeight'>;

export function subjectOf(picture: Picture): Subject {
  const area = toPixels(picture.area ?? WHOLE, picture);
  const focus = moveInside(toPixels(pointAsRect(picture.focus ?? CENTRE), picture), area);
  return { source: { width: picture.width, height: picture.height }, focus, area };
}

/** The BestFit window for a request, in unrounded source pixels. */
export function bestFit(subject: Subject, request: Size, reference: Reference, zoom = false): Rect {
  const { source } = subject;
  const shrink = zoom ? 1 : Math.min(1, source.width / request.width, source.height / request.height);
  const size = scaleSize(request, shrink);
  const scale = Math.min(
    zoom ? Infinity : 1,
    Math.max(
      Math.max(size.width, reference.referenceWidth) / source.width,
      Math.max(size.height, reference.referenceHeight) / source.height,
    ),
  );
  return windowAround(subject, request.width / request.height, size.width / scale);
}

/** The smallest window of a ratio that holds the area, as far as the picture allows. */
export function windowAround({ source, focus, area }: Subject, ratio: number, leastWidth = 0): Rect {
  const wanted = Math.max(leastWidth, area.width, area.height * ratio);
  const width = Math.min(wanted, source.width, source.height * ratio);
  const height = Math.min(width / ratio, source.height);
  return {
    x: place(width, focus.x, area.x, area.width, source.width),
    y: place(height, focus.y, area.y, area.height, source.height),
    width,
    height,
  };
}

function place(length: number, focus: number, areaStart: number, areaLength: number, limit: number): number {
  const spare = length - areaLength;
  // With room to spare, the focus sits in the window where it sits in the area.
  const share = areaLength > 0 ? (focus - areaStart) / areaLength : 0.5;
  const start =
    spare >= 0 ? areaStart - share * spare : clamp(focus - length / 2, areaStart, areaStart - spare);
  return clamp(start, 0, limit - length);
}
