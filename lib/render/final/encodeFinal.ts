import sharp from 'sharp';
import { clamp } from '../../crop/rect';
import type { TypedBytes } from '../../store/disk/seal';
import { withCredits } from '../credits/withCredits';
import { encode } from '../encode';
import { fromPixels, toPixelsLike } from '../pixels';
import type { Credits, FinalFormat, Pixels, Plan } from '../types';
import { FINAL_ENCODERS, type FinalEncoder } from './finalEncoders';
import { sampleOf } from './sample';
import { ssimulacra2 } from './ssimulacra2';

export interface FinalTask {
  reference: Pixels;
  /** The draft, whose format and quality are the reference for the final's score. */
  draft: Pick<Plan, 'format' | 'quality'> & { length: number };
  formats: FinalFormat[];
  /** The draft's length includes them, so they are added before sizes are compared. */
  credits?: Credits;
}

/** In points of the score. A trial that lands within these is taken as it is. */
const TOLERANCE = { below: 0.4, above: 0.8 };
/** A draft can score poorly, on a dark or smooth picture. Its final then does better: at quality 80, at least 70. */
const leastScore = (quality: number) => Math.min(quality - 10, 75);
/** A format that is this much larger at its first guess of quality is not tried further. */
const GIVE_UP_RATIO = 1.25;

/** The smallest encoding that looks as good as the draft, or `undefined` if none is smaller than the draft. */
export async function encodeFinal({
  reference,
  draft,
  formats,
  credits,
}: FinalTask): Promise<TypedBytes | undefined> {
  const sample = sampleOf(reference);
  const scoreOf = async (bytes: Buffer) => ssimulacra2(sample, await toPixelsLike(sharp(bytes), sample));
  const { quality = 80 } = draft;
  const likeDraft = await encode(fromPixels(sample), draft.format, quality);
  const target = Math.max(await scoreOf(likeDraft.bytes), leastScore(quality));

  let best: TypedBytes | undefined;
  let bestOnSample = Infinity;
  for (const [format, encoder] of Object.entries(FINAL_ENCODERS)) {
    if (!formats.includes(format as FinalFormat)) continue;
    const found = await findQuality(encoder, {
      sample,
      scoreOf,
      target,
      giveUpAt: bestOnSample * GIVE_UP_RATIO,
    });
    if (!found || found.onSample >= bestOnSample) continue;
    const picture = (sample === reference && found.bytes) || (await encoder.encode(reference, found.quality));
    const contentType = `image/${format}`;
    const bytes = withCredits(picture, contentType, credits);
    if (bytes.length >= (best?.bytes.length ?? draft.length)) continue;
    best = { contentType, bytes };
    bestOnSample = found.onSample;
  }
  return best;
}

interface Search {
  sample: Pixels;
  scoreOf(bytes: Buffer): Promise<number>;
  target: number;
  giveUpAt: number;
}

/** Trials take seconds, so there are at most three. Each moves the quality by what a usual photo would need. */
async function findQuality(encoder: FinalEncoder, { sample, scoreOf, target, giveUpAt }: Search) {
  const { encode, estimate, usualQuality } = encoder;
  const within = (quality: number) => clamp(Math.round(quality), 1, 100);
  let quality = within(usualQuality(target));
  let onSample = 0;
  for (const trial of estimate ? [estimate, encode] : [encode, encode, encode]) {
    const bytes = await trial(sample, quality);
    onSample = bytes.length;
    if (onSample > giveUpAt) return undefined;
    const score = await scoreOf(bytes);
    const next = within(quality + usualQuality(target) - usualQuality(score));
    const isGood = score >= target - TOLERANCE.below && score <= target + TOLERANCE.above;
    if (trial === encode && (isGood || next === quality)) return { quality, onSample, bytes };
    quality = next;
  }
  return { quality, onSample, bytes: undefined };
}
