import sharp from 'sharp';
import { makePlaceholder } from './placeholder';
import type { TypedBytes } from '../store/disk/seal';
import { FILE_FORMATS } from './decoders/formats';
import { withDecodeErrors, inspect, type FileLimits } from './decoders/inspect';
import type { Header } from './decoders/types';
import { buildLevels } from './levels/buildLevels';
import type { MemoryLease } from './memory/MemoryLease';
import { sampleLevel, toSample, type SuggestInput } from './suggestInput';
import type { FileFacts } from './types';

export interface PreparedFile {
  facts: FileFacts;
  header: Header;
  /** Of the first page. */
  levels: Map<number, TypedBytes>;
  placeholder: string;
  /** What a suggestion is made from. Only while the lease lasts. */
  sample(): Promise<SuggestInput>;
}

/** Decodes all of a new file, which proves that it renders, and derives what is stored beside it. */
export async function prepareFile(
  bytes: Buffer,
  limits: FileLimits,
  lease: MemoryLease,
): Promise<PreparedFile> {
  const { facts, header } = await inspect(bytes, limits, lease);
  const { decoder } = FILE_FORMATS[facts.format];

  return withDecodeErrors(facts.format, async () => {
    const { levels, smallest } = await buildLevels(bytes, facts, 1, lease);
    const placeholder = await makePlaceholder(smallest);
    const found = await decoder.verifyRest?.(bytes, facts, lease);

    const sample = async () => {
      const level = levels.get(sampleLevel(facts));
      return toSample(level ? sharp(level.bytes) : await decoder.open(bytes, 1, facts, lease), header);
    };
    return { facts: { ...facts, ...found }, header, levels, placeholder, sample };
  });
}
