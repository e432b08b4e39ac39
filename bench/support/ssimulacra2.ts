import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { calc_s2, initSync, new_buffer, type InitOutput } from 'calc-s2-rust/calc_s2_rust.js';
import type { Pixels } from '../../lib/render/types';

let module: InitOutput | undefined;

/** Transparent pixels are compared on grey, which shows alpha errors that a light or a dark page would. */
const GROUND = 128;

/** How close a picture looks to its reference: 70 is high quality, 90 cannot be told apart. */
export function ssimulacra2(reference: Pixels, picture: Pixels): number {
  module ??= initSync(
    readFileSync(createRequire(import.meta.url).resolve('calc-s2-rust/calc_s2_rust_bg.wasm')),
  );
  const { log } = console;
  // The module prints every call.
  console.log = () => {};
  for (const [name, pixels] of Object.entries({ reference, picture })) {
    const rgb = pixels.channels === 4 ? onGround(pixels.data) : pixels.data;
    const at = new_buffer(name, rgb.length);
    new Uint8Array(module.memory.buffer).set(rgb, at);
  }
  const score = calc_s2('reference', 'picture', reference.width, reference.height);
  console.log = log;
  return score;
}

function onGround(rgba: Buffer): Uint8ClampedArray {
  const rgb = new Uint8ClampedArray((rgba.length / 4) * 3);
  for (let from = 0, to = 0; from < rgba.length; from++) {
    if (from % 4 < 3) rgb[to++] = GROUND + ((rgba[from]! - GROUND) * rgba[from | 3]!) / 255;
  }
  return rgb;
}
