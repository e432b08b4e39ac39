import type { Rotation } from '../crop';
import { turnPlaceholder } from '../render/placeholder';
import type { Transaction } from '../store/db/types';

/** The `placeholder` column of a picture with this original. */
export async function turnedPlaceholder(db: Transaction, originalId: string, rotation: Rotation) {
  if (rotation === 0) return null;
  const { placeholder } = await db.original.findUniqueOrThrow({ where: { id: originalId } });
  return turnPlaceholder(placeholder, rotation);
}
