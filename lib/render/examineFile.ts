import type { TypedBytes } from '../store/disk/seal';
import { FILE_FORMATS } from './decoders/formats';
import { withDecodeErrors, inspect, type FileLimits } from './decoders/inspect';
import { codingFor, encodeLevel } from './levels/encodeLevel';
import { levelSize } from './levels/levelSizes';
import type { MemoryLease } from './memory/MemoryLease';
import { fromPixels, resizeTo, toPixels } from './pixels';
import { makePlaceholder } from './placeholder';
import { prepareFile, type PreparedFile } from './prepare';
import { pageSize, type FileFacts } from './types';

export type ExaminedFile = Pick<PreparedFile, 'facts' | 'header' | 'levels' | 'placeholder'>;

const PROOF_SIDE = 128;

/** As `prepareFile`, but it makes no levels, unless decoding the file again for them would be slow. */
export async function examineFile(
  bytes: Buffer,
  limits: FileLimits,
  lease: MemoryLease,
): Promise<ExaminedFile> {
  const { facts, header } = await inspect(bytes, limits, lease);
  const { decoder, slow } = FILE_FORMATS[facts.format];
  if (slow) return prepareFile(bytes, limits, lease);

  return withDecodeErrors(facts.format, async () => {
    const image = await decoder.open(bytes, 1, facts, lease);
    const small = await toPixels(
      image.resize(PROOF_SIDE, PROOF_SIDE, { fit: 'inside', withoutEnlargement: true }),
    );
    const found = await decoder.verifyRest?.(bytes, facts, lease);
    const placeholder = await makePlaceholder(fromPixels(small));
    return { facts: { ...facts, ...found }, header, levels: new Map(), placeholder };
  });
}

/** One level, straight from the original. */
export async function buildOneLevel(
  bytes: Buffer,
  file: FileFacts,
  { page, level }: { page: number; level: number },
  lease: MemoryLease,
): Promise<TypedBytes> {
  const size = pageSize(file, page);
  const target = levelSize(size, level);
  await lease.claim(bytes.length + target.width * target.height * 4);
  const image = await FILE_FORMATS[file.format].decoder.open(bytes, page, size, lease);
  const { hasAlpha } = await image.metadata();
  return encodeLevel(resizeTo(image, target), target, codingFor(bytes, file, hasAlpha));
}
