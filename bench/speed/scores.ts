import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { scratchFolder } from '../../e2e/support/server';
import type { Pixels } from '../../lib/render/types';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';
import { ssimulacra2 as scorePixels } from '../support/ssimulacra2';

async function decode(bytes: Buffer): Promise<Pixels> {
  const { data, info } = await sharp(bytes).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: 3 };
}

/** Higher is better. Both are encoded pictures. */
export async function ssimulacra2(reference: Buffer, picture: Buffer): Promise<number> {
  return scorePixels(await decode(reference), await decode(picture));
}

const BUTTERAUGLI = findProgram('butteraugli_main');

/** The 3-norm, where lower is better. `NaN` without libjxl's `butteraugli_main`. */
export async function butteraugli(reference: Buffer, picture: Buffer): Promise<number> {
  if (!BUTTERAUGLI) return NaN;
  const folder = scratchFolder();
  const files = ['reference.png', 'picture.png'].map((name) => path.join(folder, name));
  await Promise.all([reference, picture].map((bytes, index) => sharp(bytes).png().toFile(files[index])));
  const output = execFileSync(BUTTERAUGLI, files, { encoding: 'utf8', stdio: 'pipe' });
  rmSync(folder, { recursive: true });
  return Number(/3-norm: ([\d.]+)/.exec(output)?.[1]);
}

/** The logarithm of the bytes is nearly a straight line between neighbouring qualities. */
export function lengthAt([low, middle, high], by: string, value: number): number {
  const other = (value - middle[by]) * (high[by] - middle[by]) > 0 ? high : low;
  return middle.length * (other.length / middle.length) ** ((value - middle[by]) / (other[by] - middle[by]));
}
