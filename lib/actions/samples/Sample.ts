import type { Point, Rect, Size } from '../../crop';
import type { Fill } from '../../crop/types';

/** A picture that CropUp draws itself, with the focus and area that suit it. */
export interface Sample extends Size {
  path: string;
  alt: string;
  focus: Point;
  area: Rect;
  /** Only for one that is kept whole. */
  fill?: Fill;
  /** The drawing's SVG elements, in the picture's own pixels. */
  draw(): string;
}

export const sampleSvg = ({ width, height, draw }: Sample): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${draw()}</svg>`;
