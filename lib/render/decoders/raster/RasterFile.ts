import { closeSync, openSync, writeSync } from 'node:fs';
import type { Size } from '../../../crop';
import { clamp } from '../../../crop/rect';
import type { FileColour } from '../../colour/chooseColour';
import { asRgbProfile } from '../../colour/profiles';
import { toneMapper } from '../../colour/toneMap';

export type Samples = Uint8Array | Uint16Array;

/** What is to be known of a decoder's samples before they can be shown. */
export interface SampleMeaning extends FileColour {
  /** These two run from 16 to 235. */
  isGreyLimited?: boolean;
  isAlphaLimited?: boolean;
  isPremultiplied?: boolean;
}

export interface RasterShape extends Size {
  channels: 3 | 4;
  bits: 8 | 16;
}

const [SHORT, LONG, BYTES] = [3, 4, 7];
const TAGS_AT = 8;
const HEADER_BYTES = 256;

/**
 * Decoded pixels on their way to sharp, as the simplest TIFF. In a file they take no memory however many they
 * are, and can carry a profile, which raw pixels cannot.
 */
export class RasterFile {
  private readonly start: number;
  private readonly white: number;
  private readonly toneMap?: (row: Samples) => void;

  private constructor(
    private readonly descriptor: number,
    private readonly shape: RasterShape,
    private readonly meaning: SampleMeaning,
  ) {
    const header = tiffHeader(shape, meaning.profile && asRgbProfile(meaning.profile));
    this.start = header.length;
    this.white = 2 ** shape.bits - 1;
    this.toneMap = meaning.hdr && toneMapper(meaning.hdr, shape.channels, this.white);
    this.writeAt(0, header);
  }

  static write(file: string, shape: RasterShape, meaning: SampleMeaning, fill: (raster: RasterFile) => void) {
    const descriptor = openSync(file, 'r+');
    try {
      fill(new RasterFile(descriptor, shape, meaning));
    } finally {
      closeSync(descriptor);
    }
  }

  static writeWhole(file: string, shape: RasterShape, meaning: SampleMeaning, samples: Samples) {
    RasterFile.write(file, shape, meaning, (raster) => raster.put(0, samples));
  }

  /** Writes whole rows, from row `y` on. It may change `samples`. */
  put(y: number, samples: Samples): void {
    const { width, channels, bits } = this.shape;
    const { isGreyLimited, isAlphaLimited, isPremultiplied } = this.meaning;
    if (isGreyLimited) this.toFullRange(samples, [0, 1, 2]);
    if (channels === 4 && isAlphaLimited) this.toFullRange(samples, [3]);
    if (channels === 4 && isPremultiplied) this.straightenAlpha(samples);
    this.toneMap?.(samples);
    const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    this.writeAt(this.start + (y * width * channels * bits) / 8, bytes);
  }

  private toFullRange(samples: Samples, channels: number[]): void {
    const { white, shape } = this;
    const unit = (white + 1) / 256;
    for (const channel of channels) {
      for (let at = channel; at < samples.length; at += shape.channels)
        samples[at] = Math.round(clamp((samples[at]! / unit - 16) / 219, 0, 1) * white);
    }
  }

  private straightenAlpha(samples: Samples): void {
    const { white } = this;
    for (let at = 3; at < samples.length; at += 4) {
      const alpha = samples[at];
      if (!alpha) continue;
      for (let colour = at - 3; colour < at; colour++)
        samples[colour] = Math.min(white, Math.round((samples[colour]! * white) / alpha));
    }
  }

  private writeAt(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
  }
}

function tiffHeader(
  { width, height, channels, bits }: RasterShape,
  profile: Buffer = Buffer.alloc(0),
): Buffer {
  const tags = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, bits],
    [262, SHORT, 1, 2], // RGB
    [273, LONG, 1, HEADER_BYTES + profile.length], // where the pixels start
    [277, SHORT, 1, channels],
    [279, LONG, 1, (width * height * channels * bits) / 8],
    ...(channels === 4 ? [[338, SHORT, 1, 2]] : []), // alpha, not premultiplied
    ...(profile.length > 0 ? [[34675, BYTES, profile.length, HEADER_BYTES]] : []),
  ] as [tag: number, type: number, count: number, value: number][];

  const header = Buffer.alloc(HEADER_BYTES);
  header.write('II*\0');
  header.writeUInt32LE(TAGS_AT, 4);
  let at = header.writeUInt16LE(tags.length, TAGS_AT);
  for (const [tag, type, count, value] of tags) {
    at = header.writeUInt16LE(type, header.writeUInt16LE(tag, at));
    at = header.writeUInt32LE(value, header.writeUInt32LE(count, at));
  }
  return Buffer.concat([header, profile]);
}
