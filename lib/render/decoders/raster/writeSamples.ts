import sharp, { type Sharp, type SharpOptions } from 'sharp';
import { clamp } from '../../../crop/rect';
import { RasterFile, type SampleMeaning } from './RasterFile';

export interface SamplesTask {
  bytes: Buffer;
  options: SharpOptions;
  meaning: SampleMeaning;
}

/** With no profile, floats above this are taken to be on a scale where 1 is not white. */
const BRIGHTEST_HIGHLIGHT = 100;

/** For a file that sharp can decode but would misread: its samples as they are, at their full depth. */
export async function writeSamples({ bytes, options, meaning }: SamplesTask, file: string): Promise<void> {
  const image = sharp(bytes, { ...options, ignoreIcc: true });
  const { depth } = await image.metadata();
  const bits = depth === 'uchar' ? 8 : 16;
  const { samples, width, height, channels } = await (depth === 'float'
    ? readFloats(image, meaning)
    : readIntegers(image, bits));
  RasterFile.writeWhole(file, { width, height, channels: channels === 4 ? 4 : 3, bits }, meaning, samples);
}

async function readIntegers(image: Sharp, bits: 8 | 16) {
  const { data, info } = await image
    .toColourspace(bits === 8 ? 'srgb' : 'rgb16')
    .raw({ depth: bits === 8 ? 'uchar' : 'ushort' })
    .toBuffer({ resolveWithObject: true });
  return {
    ...info,
    samples: bits === 8 ? data : new Uint16Array(data.buffer, data.byteOffset, data.length / 2),
  };
}

async function readFloats(image: Sharp, { profile }: SampleMeaning) {
  // In its own colour space nothing is converted.
  const { space } = await image.metadata();
  const { data, info } = await image
    .toColourspace(space)
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const floats = new Float32Array(data.buffer, data.byteOffset, data.length / 4);
  const highest = profile
    ? 1
    : floats.reduce((most, value) => (value > most && value < Infinity ? value : most), 0);
  const white = highest > BRIGHTEST_HIGHLIGHT ? highest : 1;

  const copies = info.channels === 1 ? 3 : 1;
  const samples = new Uint16Array(floats.length * copies);
  for (let at = 0; at < samples.length; at++)
    samples[at] = Math.round(clamp(floats[Math.floor(at / copies)]! / white, 0, 1) * 0xffff);
  return { ...info, samples };
}
