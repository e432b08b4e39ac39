import type { Point, Rect } from '../../../crop';
import { RasterFile, type RasterShape, type SampleMeaning, type Samples } from '../raster/RasterFile';
import { HeicPicture, type DecodedPlane } from './libheif';
import { readPrimaryItem } from './readItems';
import { bandsOf, isDecodedByTile, plainView, toStored, viewOf, type View } from './tiles';

export interface HeicTask {
  bytes: Buffer;
  meaning: SampleMeaning;
  shape: RasterShape;
}

/** A phone's picture is a grid, of which only one band of tiles is in memory at a time. */
export function writeHeic({ bytes, meaning, shape }: HeicTask, file: string): void {
  const item = readPrimaryItem(bytes);
  const picture = new HeicPicture(bytes);
  RasterFile.write(file, shape, meaning, (raster) => {
    if (item && isDecodedByTile(item)) writeTiles(picture, viewOf(item), shape, raster);
    else picture.withPixels(shape, undefined, (plane) => writePlane(plane, shape, raster));
  });
  picture.close();
}

const rowsOf = ({ width, channels, bits }: RasterShape, count: number): Samples =>
  new (bits === 8 ? Uint8Array : Uint16Array)(width * count * channels);

function writePlane(plane: DecodedPlane, shape: RasterShape, raster: RasterFile): void {
  const row = rowsOf(shape, 1);
  for (let y = 0; y < shape.height; y++) {
    copy(plane, { x: 0, y: 0 }, plainView(plane), { x: 0, y, width: shape.width, height: 1 }, shape, row);
    raster.put(y, row);
  }
}

function writeTiles(picture: HeicPicture, view: View, shape: RasterShape, raster: RasterFile): void {
  const { tiling } = picture;
  const band = rowsOf(shape, Math.min(view.down.y ? tiling.height : tiling.width, shape.height));
  for (const { y, height, tiles } of bandsOf(view, tiling)) {
    for (const { column, row, corner, shown } of tiles)
      picture.withPixels(shape, [column, row], (plane) => copy(plane, corner, view, shown, shape, band));
    raster.put(y, band.subarray(0, shape.width * height * shape.channels));
  }
}

/** Copies the displayed rectangle `shown` into `rows`, from a plane that lies at `corner` in the stored picture. */
function copy(
  plane: DecodedPlane,
  corner: Point,
  view: View,
  shown: Rect,
  shape: RasterShape,
  rows: Samples,
): void {
  if (view.width !== shape.width || view.height !== shape.height)
    throw new Error('it is not of the size that it states');
  const { samples, stride, depth } = plane;
  const { channels, bits } = shape;
  const length = shown.width * channels;
  const step = view.right.x * channels + view.right.y * stride;
  const gain = (2 ** bits - 1) / (2 ** depth - 1);

  for (let row = 0; row < shown.height; row++) {
    const first = toStored(view, shown.x, shown.y + row);
    let from = (first.y - corner.y) * stride + (first.x - corner.x) * channels;
    let to = (row * shape.width + shown.x) * channels;
    if (step === channels && gain === 1) rows.set(samples.subarray(from, from + length), to);
    else {
      for (const end = to + length; to < end; from += step) {
        for (let channel = 0; channel < channels; channel++)
          rows[to++] = samples[from + channel]! * gain + 0.5;
      }
    }
  }
}
