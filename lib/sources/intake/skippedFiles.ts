import { DECODERS_VERSION } from '../../library/records';
import type { Place } from '../Sources';
import type { Library } from '../../library/types';
import type { FoundFile } from '../Source';
import { sha256 } from '../../support/crypto';
import type { CropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { printable } from '../../support/printable';

/** Paths that differ in letter case each have their own. */
export const skippedId = (path: string): string => sha256(path);

/** Other limits or decoders may accept what these refused. */
export const refusalStamp = ({ settings: { limits } }: Library, { stamp }: FoundFile): string =>
  [stamp, limits.originalPixels, limits.frames, limits.memoryBytes, DECODERS_VERSION].join(' ');

interface Skip {
  /** Without one, the file is not reported. */
  problem?: Pick<CropUpError, 'code' | 'message'>;
  /** Without one, the next scan tries again. */
  stamp?: string;
}

export async function noteSkipped({ db }: Library, { source, path }: Place, { problem, stamp }: Skip) {
  // Anyone can ask an origin for any name, and no scan would ever clear those.
  if (!source.list && problem?.code !== 'name_conflict') return;
  const id = skippedId(path);
  const data = {
    source: source.name,
    path: printable(path),
    stamp: stamp ?? null,
    code: problem?.code ?? null,
    message: problem ? printable(problem.message) : null,
    seenAt: new Date(),
  };
  const before = await db.prisma.skippedFile.findUnique({ where: { id } });
  await db.prisma.skippedFile.upsert({ where: { id }, create: { id, ...data }, update: data });
  if (data.message && data.message !== before?.message)
    log.info('A file of a source cannot be used.', { path: data.path, reason: data.message });
}

export async function forgetSkipped({ db }: Library, path: string): Promise<void> {
  const where = { id: skippedId(path) };
  // Nearly always there is none, and looking takes no write lock.
  if (await db.prisma.skippedFile.findUnique({ where })) await db.prisma.skippedFile.deleteMany({ where });
}
