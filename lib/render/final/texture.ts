import { pixelsOf } from '../../crop/rect';
import type { Pixels } from '../types';

const SIDE = 8;
const MOST_BLOCKS = 4000;
/** Keeps the logarithms of a blank picture finite. */
const FLOOR = 0.02;

export const TEXTURES = ['grainShare', 'grain', 'contrast', 'darkColour', 'flat', 'smooth'] as const;

/** What tells how much a picture suffers from compression. Each is a mean over small blocks, or its logarithm. */
export type Texture = Record<(typeof TEXTURES)[number], number>;

export function textureOf(pixels: Pixels): Texture {
  const step = Math.max(SIDE, Math.ceil(Math.sqrt(pixelsOf(pixels) / MOST_BLOCKS)));
  const sums = { grainShare: 0, grain: 0, contrast: 0, darkColour: 0, flat: 0, smooth: 0 };
  let count = 0;
  for (let top = 0; top + SIDE <= pixels.height; top += step) {
    for (let left = 0; left + SIDE <= pixels.width; left += step) {
      const at = (top * pixels.width + left) * pixels.channels;
      if (pixels.channels === 4 && pixels.data[at + 3] === 0) continue;
      const { light, contrast, grain, colour } = measureBlock(pixels, at);
      sums.grainShare += grain / (contrast + 2);
      sums.grain += Math.log1p(grain) ** 2;
      sums.contrast += Math.log1p(contrast) ** 2;
      sums.darkColour += Math.exp(-light / 48) * Math.log1p(colour);
      sums.flat += Math.exp(-contrast);
      sums.smooth += Math.exp(-grain);
      count++;
    }
  }
  const mean = (sum: number) => sum / Math.max(1, count);
  const logMean = (sum: number) => Math.log(mean(sum) + FLOOR);
  return {
    grainShare: logMean(sums.grainShare),
    grain: logMean(sums.grain),
    contrast: logMean(sums.contrast),
    darkColour: logMean(sums.darkColour),
    flat: mean(sums.flat),
    smooth: mean(sums.smooth),
  };
}

const lumas = new Float32Array(SIDE * SIDE);

/** `grain` is what changes from pixel to pixel and is no straight edge. `contrast` and `colour` are deviations. */
function measureBlock({ data, width, channels }: Pixels, start: number) {
  let [light, lightSquared, blue, red, colourSquared, grain] = [0, 0, 0, 0, 0, 0];
  for (let y = 0, index = 0; y < SIDE; y++) {
    for (let x = 0, at = start + y * width * channels; x < SIDE; x++, index++, at += channels) {
      const luma = (lumas[index] = 0.299 * data[at]! + 0.587 * data[at + 1]! + 0.114 * data[at + 2]!);
      const towardsRed = data[at]! - luma;
      const towardsBlue = data[at + 2]! - luma;
      light += luma;
      lightSquared += luma ** 2;
      red += towardsRed;
      blue += towardsBlue;
      colourSquared += towardsRed ** 2 + towardsBlue ** 2;
      if (x && y)
        grain += Math.abs(luma - lumas[index - 1]! - lumas[index - SIDE]! + lumas[index - SIDE - 1]!);
    }
  }
  const count = lumas.length;
  const deviation = (squares: number, ofSums: number) =>
    Math.sqrt(Math.max(0, squares - ofSums / count) / count);
  return {
    light: light / count,
    contrast: deviation(lightSquared, light ** 2),
    colour: deviation(colourSquared, red ** 2 + blue ** 2),
    grain: grain / (SIDE - 1) ** 2,
  };
}
