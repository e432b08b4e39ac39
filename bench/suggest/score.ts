import sharp from 'sharp';
import { computeCrop, type Picture, type Rect, type Size } from '../../lib/crop';
import { contains, intersection, pointAsRect } from '../../lib/crop/rect';
import { areaOf, largest, shareInside, sum } from '../../lib/suggest/framing/rects';
import { isPhoto, type Photo } from './photos';

/** A square, a story and a banner. */
const SHAPES: Size[] = [
  { width: 1000, height: 1000 },
  { width: 1080, height: 1920 },
  { width: 2480, height: 560 },
];
const THUMBNAIL: Size = { width: 100, height: 100 };

export const shapesFor = (photo: Photo): Size[] => (isPhoto(photo) ? SHAPES : [...SHAPES, THUMBNAIL]);

/** How well a window shows a picture, from 0 to 1. */
export type Score = (window: Rect) => number;

export async function scoreFor({ file, subset, boxes, width, height }: Photo): Promise<Score> {
  if (boxes.length === 0) return inkScore(file, { width, height });
  function kept(box: Photo['boxes'][number], window: Rect): number {
    if (box.head) return Number(box.head.every((point) => contains(window, pointAsRect(point))));
    return subset === 'text' ? Number(shareInside(box, window) >= 0.95) : shareInside(box, window);
  }
  return (window) => sum(boxes, (box) => areaOf(box) * kept(box, window)) / sum(boxes, areaOf);
}

/** 1 if the window holds 98% of what is opaque and, on an opaque ground, not nearly white. */
async function inkScore(file: string, { width, height }: Size): Promise<Score> {
  const { isOpaque } = await sharp(file).stats();
  const data = await sharp(file)
    .resize(width, height, { fit: 'fill' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer();
  const isInk = (at: number) =>
    data[at + 3]! > 200 && (!isOpaque || Math.min(data[at]!, data[at + 1]!, data[at + 2]!) < 215);

  // The ink above and to the left of each corner, so that a window costs four look-ups.
  const stride = width + 1;
  const before = new Uint32Array(stride * (height + 1));
  for (let y = 0; y < height; y++) {
    for (let x = 0, inRow = 0; x < width; x++) {
      inRow += Number(isInk((y * width + x) * 4));
      before[(y + 1) * stride + x + 1] = before[y * stride + x + 1]! + inRow;
    }
  }
  return (window) => {
    const { x, y, ...size } = intersection(window, { x: 0, y: 0, width, height });
    const inRows = (column: number) =>
      before[(y + size.height) * stride + column]! - before[y * stride + column]!;
    return Number(inRows(x + size.width) - inRows(x) >= 0.98 * before.at(-1)!);
  };
}

/** The part of the picture that the server shows for `<width>x<height>Z`. */
export const servedWindow = (picture: Picture, shape: Size): Rect =>
  computeCrop(picture, { ...shape, zoom: true }).window;

/** Tries the largest window of the shape at every position. */
export function bestWindow(size: Size, score: Score, shape: Size): Rect {
  const { width, height } = servedWindow(size, shape);
  const [spareX, spareY] = [size.width - width, size.height - height];
  const windows = Array.from({ length: Math.max(spareX, spareY) + 1 }, (_, step) => ({
    x: Math.min(step, spareX),
    y: Math.min(step, spareY),
    width,
    height,
  }));
  return largest(windows, score);
}
