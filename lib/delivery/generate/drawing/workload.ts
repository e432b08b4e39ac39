import type { Size } from '../../../crop';
import type { Shape } from './shapes';

// These refuse at once most of what would run into the rasteriser's deadline.
const MAX_SEGMENTS = 2000;
const MAX_CHARACTERS = 2000;
const MAX_PAINTED_MEGAPIXELS = 100;

/** Says why a drawing is too much work, if it is. */
export function workloadProblem(shapes: Shape[], canvas: Size, dpr: number): string | undefined {
  const sum = (measure: (shape: Shape) => number) =>
    shapes.reduce((total, shape) => total + measure(shape), 0);
  const totals = [
    [sum((shape) => (shape.type === 'path' ? shape.d.length : 0)), MAX_SEGMENTS, 'path segments'],
    [sum((shape) => (shape.type === 'text' ? shape.text.length : 0)), MAX_CHARACTERS, 'characters of text'],
    [
      Math.ceil((sum((shape) => coveredBy(shape, canvas)) * dpr ** 2) / 1e6),
      MAX_PAINTED_MEGAPIXELS,
      'megapixels to paint',
    ],
  ] as const;
  const over = totals.find(([total, limit]) => total > limit);
  return over && `The shapes have ${over[0]} ${over[2]} in all. The limit is ${over[1]}.`;
}

/** Roughly how many pixels a shape may touch. */
function coveredBy(shape: Shape, canvas: Size): number {
  const { strokeWidth } = shape;
  const area = (width: number, height: number) =>
    Math.min(width + strokeWidth, canvas.width) * Math.min(height + strokeWidth, canvas.height);
  switch (shape.type) {
    case 'line':
      return (canvas.width + canvas.height) * (strokeWidth + 2);
    case 'text':
      return shape.text.length * area(shape.size, shape.size);
    case 'path':
      return (
        canvas.width * canvas.height + shape.d.length * (canvas.width + canvas.height) * (strokeWidth + 2)
      );
    default:
      return area(shape.width, shape.height);
  }
}
