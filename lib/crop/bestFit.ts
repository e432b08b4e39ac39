import { CENTRE, WHOLE, clamp, moveInside, pointAsRect, scaleSize, toPixels } from './rect';
import type { CropConfig, Picture, Point, Rect, Size } from './types';

/** A picture's size, focus and area, in pixels of the original. */
export interface PixelMarks {
  size: Size;
  focus: Point;
  area: Rect;
}

export type Reference = Pick<CropConfig, 'referenceWidth' | 'referenceHeight'>;

export function pixelMarksOf(picture: Picture): PixelMarks {
  const area = toPixels(picture.area ?? WHOLE, picture);
  const focus = moveInside(toPixels(pointAsRect(picture.focus ?? CENTRE), picture), area);
  return { size: { width: picture.width, height: picture.height }, focus, area };
}

/** The BestFit window for a request, in unrounded pixels of the original. */
export function bestFit(marks: PixelMarks, request: Size, reference: Reference, zoom = false): Rect {
  const { size } = marks;
  const shrink = zoom ? 1 : Math.min(1, size.width / request.width, size.height / request.height);
  const output = scaleSize(request, shrink);
  const scale = Math.min(
    zoom ? Infinity : 1,
    Math.max(
      Math.max(output.width, reference.referenceWidth) / size.width,
      Math.max(output.height, reference.referenceHeight) / size.height,
    ),
  );
  return windowAround(marks, request.width / request.height, output.width / scale);
}

/** The smallest window of a ratio that holds the area, as far as the picture allows. */
export function windowAround({ size, focus, area }: PixelMarks, ratio: number, leastWidth = 0): Rect {
  const wanted = Math.max(leastWidth, area.width, area.height * ratio);
  const width = Math.min(wanted, size.width, size.height * ratio);
  const height = Math.min(width / ratio, size.height);
  return {
    x: place(width, focus.x, area.x, area.width, size.width),
    y: place(height, focus.y, area.y, area.height, size.height),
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
