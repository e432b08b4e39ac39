import fc from 'fast-check';

export const fraction = fc.integer({ min: 0, max: 1000 }).map((value) => value / 1000);
export const side = (max) =>
  fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max }), fc.integer({ min: 300, max }));
const span = fc
  .tuple(fraction, fraction)
  .filter(([a, b]) => a !== b)
  .map((pair) => pair.sort((a, b) => a - b));
export const rects = fc
  .tuple(span, span)
  .map(([[x, right], [y, bottom]]) => ({ x, y, width: right - x, height: bottom - y }));
export const pictures = fc
  .record({ width: side(9000), height: side(9000), area: fc.option(rects), u: fraction, v: fraction })
  .map(({ u, v, ...picture }) => {
    const { x, y, width, height } = picture.area ?? { x: 0, y: 0, width: 1, height: 1 };
    return { ...picture, focus: { x: x + u * width, y: y + v * height } };
  });
