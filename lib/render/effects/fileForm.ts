import sharp, { type Sharp } from 'sharp';
import { WHITE } from '../../support/colour';
import { LARGEST_PALETTE_DEPTH } from '../../urls/effects/table';
import { fromPixels, toPixels } from '../pixels';
import type { Pixels, Plan } from '../types';
import { LUMA } from './colours';
import { eachRow, withAlpha } from './painting';
import type { Effect } from './types';

const palette = (depth: number) => ({ palette: true, colours: 2 ** depth, effort: 3 });

/** The colours are reduced here, so that they are few in any format. sharp does that only on its way to a file. */
export const bitDepth: Effect<'bitDepth'> = {
  painter: (depth) => async (frame) => {
    if (depth > LARGEST_PALETTE_DEPTH) return frame;
    if (depth === 1) return blackAndWhite(frame);
    const file = await fromPixels(frame)
      .png({ ...palette(depth), compressionLevel: 0 })
      .toBuffer();
    const reduced = await toPixels(sharp(file, { limitInputPixels: false }));
    // An animation's frames must all have the same channels.
    return frame.channels === 4 ? withAlpha(reduced) : reduced;
  },
};

/** Dithers to black and white by error diffusion. A two-colour palette would give a photo two dull greys. */
async function blackAndWhite(given: Pixels): Promise<Pixels> {
  const frame = await toPixels(fromPixels(given).flatten({ background: WHITE }).recomb([LUMA, LUMA, LUMA]));
  const { data, width, channels } = frame;
  let owed = new Float32Array(width + 2);
  return eachRow(frame, (start) => {
    const below = new Float32Array(width + 2);
    for (let x = 0, at = start, carried = 0; x < width; x++, at += channels) {
      const light = (data[at] ?? 0) + carried + (owed[x + 1] ?? 0);
      const level = light < 128 ? 0 : 255;
      data[at] = data[at + 1] = data[at + 2] = level;
      carried = (light - level) / 2;
      below[x] = (below[x] ?? 0) + carried / 2;
      below[x + 1] = carried / 2;
    }
    owed = below;
  });
}

const FILE_FORM = ['bitDepth', 'dpi'];

export const hasFileForm = ({ effects = [] }: Plan): boolean =>
  effects.some(({ name }) => FILE_FORM.includes(name));

/** Tells the encoder what `bitDepth` and `dpi` ask of the file. */
export function setFileForm(image: Sharp, { effects, format, matte }: Plan): void {
  const [depth, dpi] = FILE_FORM.map((wanted) =>
    Number(effects?.find(({ name }) => name === wanted)?.settings),
  );
  if (dpi) image.withDensity(dpi);
  if (depth === 24) image.flatten({ background: matte ?? WHITE });
  if (!depth || format !== 'png') return;
  if (depth === 32) image.ensureAlpha();
  if (depth <= LARGEST_PALETTE_DEPTH) image.png({ ...palette(depth), dither: 0 });
}
