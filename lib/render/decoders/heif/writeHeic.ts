import type { Point } from '../../../crop';
import { pixelsOf } from '../../types';
import { RasterFile, type RasterShape, type SampleMeaning } from '../raster/RasterFile';
import { HeicPicture, type DecodedPlane } from './libheif';
import { readPrimaryItem } from './readItems';
import { isDecodedByTile, plainView, toDisplayed, toStored, viewOf, type View } from './tiles';

export interface HeicJob {
  bytes: Buffer;
  meaning: SampleMeaning;
  shape: RasterShape;
}

/** A phone's picture is a grid, of which only one tile is in memory at a time. */
export function writeHeic({ bytes, meaning, shape }: HeicJob, file: string): void {
  const item = readPrimaryItem(bytes);
  const picture = new HeicPicture(bytes);
  RasterFile.write(file, shape, meaning, (raster) => {
    if (!item || !isDecodedByTile(item)) {
      return picture.withPixels(shape, undefined, (plane) =>
        copy(plane, { x: 0, y: 0 }, plainView(plane), shape, raster),
      );
    }
    const { tiling } = picture;
    const view = viewOf(item);
    if (tiling.columns * tiling.rows * pixelsOf(tiling) < pixelsOf(view))
      throw new Error('its tiles do not cover it');
    for (let row = 0; row < tiling.rows; row++) {
      for (let column = 0; column < tiling.columns; column++) {
        const corner = { x: column * tiling.width, y: row * tiling.height };
        picture.withPixels(shape, [column, row], (plane) => copy(plane, corner, view, shape, raster));
      }
    }
  });
  picture.close();
}

/** Puts a plane, whose corner is at `corner` in the stored picture, where it is displayed. */
function copy(plane: DecodedPlane, corner: Point, view: View, shape: RasterShape, raster: RasterFile): void {
  if (view.width !== shape.width || view.height !== shape.height)
    throw new Error('it is not of the size that it states');
  const { samples, stride, depth } = plane;
  const { channels, bits } = shape;
  const { x, y, width, height } = toDisplayed(view, { ...corner, width: plane.width, height: plane.height });
  if (width <= 0) return;
  const line = new (bits === 8 ? Uint8Array : Uint16Array)(width * channels);
  const step = view.right.x * channels + view.right.y * stride;
  const gain = (2 ** bits - 1) / (2 ** depth - 1);

  for (let row = y; row < y + height; row++) {
    const first = toStored(view, x, row);
    let from = (first.y - corner.y) * stride + (first.x - corner.x) * channels;
    if (step === channels && gain === 1) line.set(samples.subarray(from, from + line.length));
    else {
      for (let to = 0; to < line.length; from += step) {
        for (let channel = 0; channel < channels; channel++)
          line[to++] = samples[from + channel]! * gain + 0.5;
      }
    }
    raster.put({ x, y: row }, line);
  }
}
