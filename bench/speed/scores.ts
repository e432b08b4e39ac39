import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import * as scoring from 'calc-s2-rust/calc_s2_rust.js';
import { scratchFolder } from '../../e2e/support/server';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';

const { memory } = scoring.initSync(readFileSync('node_modules/calc-s2-rust/calc_s2_rust_bg.wasm'));

/** Higher is better. Both are encoded pictures. */
export async function ssimulacra2(reference: Buffer, picture: Buffer): Promise<number> {
  const { log } = console;
  // The module prints every call.
  console.log = () => {};
  let size;
  for (const [name, bytes] of Object.entries({ reference, picture })) {
    const { data, info } = await sharp(bytes).removeAlpha().raw().toBuffer({ resolveWithObject: true });
    const at = scoring.new_buffer(name, data.length);
    new Uint8Array(memory.buffer).set(data, at);
    size = info;
  }
  console.log = log;
  return scoring.calc_s2('reference', 'picture', size.width, size.height);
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
