import sharp, { type OverlayOptions } from 'sharp';
import { DEFAULT_CROP_CONFIG, computeCrop, type Picture } from '../../lib/crop';

const TILE_HEIGHT = 140;
const GAP = 8;
const SHEET_WIDTH = 1200;

/** Writes one row a photo: the whole of it, then each default alias. A score does not see a cut-off forehead. */
export async function writeContactSheet(
  photos: (Picture & { file: string })[],
  output: string,
): Promise<void> {
  const tiles: OverlayOptions[] = [];
  for (const [row, photo] of photos.entries()) {
    let left = 0;
    for (const args of [{}, ...DEFAULT_CROP_CONFIG.aliases.map(({ alias }) => ({ alias }))]) {
      const { x, y, width, height } = computeCrop(photo, args).window;
      const { data, info } = await sharp(photo.file)
        .autoOrient()
        .extract({ left: x, top: y, width, height })
        .resize({ height: TILE_HEIGHT })
        .toBuffer({ resolveWithObject: true });
      tiles.push({ input: data, left, top: row * (TILE_HEIGHT + GAP) });
      left += info.width + GAP;
    }
  }
  const height = photos.length * (TILE_HEIGHT + GAP);
  await sharp({ create: { width: SHEET_WIDTH, height, channels: 3, background: 'white' } })
    .composite(tiles)
    .toFile(output);
}
