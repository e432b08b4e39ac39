import type { Point } from '../crop';
import { decodePlaceholder } from './placeholder';

const SIDE = 16;
/** `reach` is in pixels from the focus. Steps up to `noise`, as a root mean square, are only those of compression. */
const WHOLE = { reach: SIDE, noise: 1, leastLikeness: 0.6 };
/** A subject that has moved before the same background changes little of the whole. */
const AT_FOCUS = { reach: 2, noise: 4, leastLikeness: 0.45 };

const pixelsOf = (placeholder: string) =>
  decodePlaceholder(placeholder)
    .flatten({ background: '#7f8f7f' })
    .resize(SIDE, SIDE, { fit: 'fill' })
    .raw()
    .toBuffer();

/** The steps of each colour from a pixel to the next one across and the next one down. */
function stepsOf(pixels: Buffer, focus: Point, reach: number): number[] {
  const isNear = (index: number, share: number) => Math.abs(index + 1 - share * SIDE) <= reach + 0.5;
  return [...pixels].flatMap((value, at) => {
    const [x, y] = [Math.floor(at / 3) % SIDE, Math.floor(at / 3 / SIDE)];
    if (!isNear(x, focus.x) || !isNear(y, focus.y)) return [];
    return [x < SIDE - 1 ? pixels[at + 3] : value, pixels[at + SIDE * 3]].map((next = value) => next - value);
  });
}

const dot = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);

/**
 * Whether two files show the same things in the same places, going by their placeholders. It compares where the
 * edges lie, which a change of size, exposure or colour leaves alone.
 */
export async function showSameScene(placeholder: string, other: string, focus: Point): Promise<boolean> {
  const [before, after] = await Promise.all([pixelsOf(placeholder), pixelsOf(other)]);
  return [WHOLE, AT_FOCUS].every(({ reach, noise, leastLikeness }) => {
    const [a, b] = [stepsOf(before, focus, reach), stepsOf(after, focus, reach)];
    const floor = a.length * noise ** 2;
    return (dot(a, b) + floor) / Math.sqrt((dot(a, a) + floor) * (dot(b, b) + floor)) >= leastLikeness;
  });
}
