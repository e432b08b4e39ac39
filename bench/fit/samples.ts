import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { encodeAvif } from '../../lib/render/final/encodeAvif';
import { toPixels } from '../../lib/render/pixels';
import type { Pixels } from '../../lib/render/types';
import { sha256 } from '../../lib/support/crypto';
import { ssimulacra2 } from '../support/ssimulacra2';

const SCORES = path.resolve('node_modules/.cache/cropup-scores');
/** An output's width, and how many times it fits across the picture. */
const CROPS = [
  [400, 1],
  [800, 1],
  [800, 2],
  [800, 4],
];
const QUALITIES = { from: 44, count: 23 };

export const picturesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(jpe?g|png|webp)$/i.test(name))
    .sort()
    .map((name) => path.join(folder, name));

/** Crops of a picture, none enlarged, each with the score that it gets at one quality. */
export async function* samplesOf(file: string) {
  const { autoOrient: own } = await sharp(file).metadata();
  const widths = new Set<number>();
  for (const [wanted, zoom] of CROPS) {
    const across = Math.min(wanted * zoom, own.width);
    if (widths.has(across) || (zoom > 1 && across < wanted * zoom)) continue;
    widths.add(across);
    const down = Math.round((own.height * across) / own.width);
    const width = Math.min(wanted, across);
    const height = Math.min(down, Math.round(width * 0.75));
    if (Math.min(width, height) < 64) continue;
    const window = { left: (across - width) >> 1, top: (down - height) >> 1, width, height };
    const image = sharp(file, { autoOrient: true }).flatten({ background: 'white' });
    const pixels = await toPixels(image.resize(across, down, { fit: 'fill' }).extract(window));
    yield { pixels, ...(await trialOf(pixels)) };
  }
}

/** Scores are kept, by what was encoded, so that a changed encoder or setting is scored anew. */
async function trialOf(pixels: Pixels) {
  const hash = sha256(pixels.data);
  const quality = QUALITIES.from + (parseInt(hash.slice(0, 6), 16) % QUALITIES.count);
  const encoded = await encodeAvif(pixels, quality);
  const file = path.join(SCORES, sha256(hash + sha256(encoded)));
  if (existsSync(file)) return { quality, score: Number(readFileSync(file, 'utf8')) };
  const score = ssimulacra2(pixels, await toPixels(sharp(encoded)));
  mkdirSync(SCORES, { recursive: true });
  writeFileSync(file, String(score));
  return { quality, score };
}
