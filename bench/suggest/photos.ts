import { readFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { z } from 'zod';
import { SAMPLE_SIDE, type SuggestInput } from '../../lib/render/suggestInput';

const size = { width: z.number(), height: z.number() };
const labels = z.array(
  z.object({
    file: z.string(),
    subset: z.string(),
    ...size,
    boxes: z.array(z.object({ x: z.number(), y: z.number(), ...size })).min(1),
  }),
);

export type Photo = z.infer<typeof labels>[number];

export const readPhotos = (folder: string): Photo[] =>
  labels
    .parse(JSON.parse(readFileSync(path.join(folder, 'labels.json'), 'utf8')))
    .map((photo) => ({ ...photo, file: path.join(folder, photo.file) }));

/** A file as an upload hands it to the suggester. */
export async function readInput(file: string | Buffer): Promise<SuggestInput> {
  const { width, height, orientation = 1, exif, xmp } = await sharp(file).metadata();
  const { data, info } = await sharp(file)
    .autoOrient()
    .resize(SAMPLE_SIDE, SAMPLE_SIDE, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const pixels = { width: info.width, height: info.height, data };
  return { pixels, stored: { width, height }, orientation, exif, xmp };
}
