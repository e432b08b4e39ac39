import type { TypedBytes } from '../../store/disk/seal';
import { withCredits } from '../credits/withCredits';
import { fromPixels } from '../pixels';
import type { Credits, FinalFormat, Pixels } from '../types';
import { avifQuality, levelAllowance } from './avifQuality';
import { encodeAvif } from './encodeAvif';
import { textureOf } from './texture';

export interface FinalTask {
  reference: Pixels;
  format: FinalFormat;
  /** The draft's, on the scale of WebP and JPEG. */
  quality: number;
  credits?: Credits;
}

export interface FinalResult {
  final: TypedBytes;
  cpu: NodeJS.CpuUsage;
}

const ENCODERS: Record<FinalFormat, (pixels: Pixels, quality: number) => Promise<Buffer>> = {
  avif: (pixels, quality) =>
    encodeAvif(pixels, Math.min(100, avifQuality(textureOf(pixels), quality) + levelAllowance(pixels))),
  webp: (pixels, quality) => fromPixels(pixels).webp({ quality, effort: 5, smartSubsample: true }).toBuffer(),
  jpeg: (pixels, quality) => fromPixels(pixels).jpeg({ quality, mozjpeg: true }).toBuffer(),
};

export async function encodeFinal({ reference, format, quality, credits }: FinalTask): Promise<TypedBytes> {
  const contentType = `image/${format}`;
  return {
    contentType,
    bytes: withCredits(await ENCODERS[format](reference, quality), contentType, credits),
  };
}
