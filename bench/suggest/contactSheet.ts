import sharp, { type OverlayOptions } from 'sharp';
import type { Suggestion } from '../../lib/crop';
import { cropImage } from '../../lib/delivery/cropImage';

const CROPS = ['170x100PZ', 'thumb', 'portrait', 'banner', '1280x720'];
const TILE_HEIGHT = 100;
const GAP = 6;
const COLUMN_WIDTH = 1020;
const ROWS = 12;
export const PICTURES_A_SHEET = 2 * ROWS;
/** Unlike any usual background, so that transparent parts and the edge of each crop show. */
const PAPER = '#b9a9c9';

/** Each picture whole, then its default aliases and 16:9. A score sees no seam, and no cut-off forehead. */
export async function writeContactSheet(
  pictures: (Suggestion & { file: string })[],
  output: string,
): Promise<void> {
  const tiles: OverlayOptions[] = [];
  for (const [index, { file, focus, area, keepWhole, fill }] of pictures.entries()) {
    let left = Math.floor(index / ROWS) * COLUMN_WIDTH;
    for (const args of CROPS) {
      const crop = await cropImage(file, args, { focus, area, keepWhole, fill, format: 'png' });
      const { data, info } = await sharp(crop.data)
        .resize({ height: TILE_HEIGHT })
        .toBuffer({ resolveWithObject: true });
      tiles.push({ input: data, left, top: (index % ROWS) * (TILE_HEIGHT + GAP) });
      left += info.width + GAP;
    }
  }
  const size = {
    width: Math.ceil(pictures.length / ROWS) * COLUMN_WIDTH,
    height: Math.min(pictures.length, ROWS) * (TILE_HEIGHT + GAP),
  };
  await sharp({ create: { ...size, channels: 3, background: PAPER } })
    .composite(tiles)
    .toFile(output);
}
