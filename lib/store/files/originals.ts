import { sha256Async } from '../../support/crypto';
import { CropUpError } from '../../support/errors';
import { originalKey, type Storage } from './Storage';

export type OriginalFault = 'missing' | 'damaged';

/** The bytes of an original, if they are there and are the ones that were uploaded. */
export async function readVerified(
  storage: Pick<Storage, 'read'>,
  { id, checksum }: { id: string; checksum: string },
  { fresh = true } = {},
): Promise<Buffer | OriginalFault> {
  const bytes = await storage.read(originalKey(id), { fresh });
  if (!bytes) return 'missing';
  return (await sha256Async(bytes)) === checksum ? bytes : 'damaged';
}

export const originalLost = (fault: OriginalFault) =>
  fault === 'missing'
    ? new CropUpError('original_missing', 'The original of this picture is missing from the storage.')
    : new CropUpError('original_damaged', 'The original of this picture has been damaged in the storage.');
