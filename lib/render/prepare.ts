import sharp from 'sharp';
import type { TypedBytes } from '../store/disk/seal';
import { SOURCE_FORMATS } from './decoders/formats';
import { blameFile, inspect, type SourceLimits } from './decoders/inspect';
import { decodeLevels, encodeLevel, firstStoredLevel } from './levels/buildLevels';
import { fromPixels } from './pixels';
import { sampleLevel, toSample, type SuggestInput } from './suggestInput';
import type { FileFacts, Pixels } from './types';

export interface PreparedFile {
  facts: FileFacts;
  /** Of the first page. */
  levels: Map<number, TypedBytes>;
  placeholder: string;
  /** What a suggestion is made from. */
  sample(): Promise<SuggestInput>;
}

const PLACEHOLDER_SIDE = 24;

/** Decodes all of a new file, which proves that it renders, and derives what is stored beside it. */
export async function prepareFile(bytes: Buffer, limits: SourceLimits): Promise<PreparedFile> {
  const { facts, header } = await inspect(bytes, limits);
  const { decoder } = SOURCE_FORMATS[facts.format];

  return blameFile(facts.format, async () => {
    const levels = new Map<number, TypedBytes>();
    let placeholder = '';
    for await (const { level, pixels, isLast } of decodeLevels(bytes, facts, 1)) {
      if (level >= firstStoredLevel(facts)) levels.set(level, await encodeLevel(pixels, facts));
      if (isLast) placeholder = await makePlaceholder(pixels);
    }
    const found = await decoder.verifyRest?.(bytes, facts);

    const sample = async () => {
      const level = levels.get(sampleLevel(facts));
      return toSample(level ? sharp(level.bytes) : await decoder.open(bytes, 1, facts), header);
    };
    return { facts: { ...facts, ...found }, levels, placeholder, sample };
  });
}

async function makePlaceholder(pixels: Pixels): Promise<string> {
  const tiny = fromPixels(pixels).resize(PLACEHOLDER_SIDE, PLACEHOLDER_SIDE, { fit: 'inside' });
  return `data:image/webp;base64,${(await tiny.webp({ quality: 50 }).toBuffer()).toString('base64')}`;
}
