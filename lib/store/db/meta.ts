import { codeOf } from '../../support/errors';
import type { Transaction } from './types';

export const isUniqueViolation = (error: unknown): boolean => codeOf(error) === 'P2002';

export const readMeta = async (db: Transaction, key: string): Promise<string | undefined> =>
  (await db.meta.findUnique({ where: { key } }))?.value;

export async function writeMeta(db: Transaction, key: string, value: string): Promise<void> {
  await db.meta.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** Stores `value` unless the key has one, and gives whichever is stored. Safe when servers start together. */
export async function readOrCreateMeta(db: Transaction, key: string, value: string): Promise<string> {
  return (
    (await readMeta(db, key)) ??
    (await db.meta.create({ data: { key, value } }).then(
      () => value,
      (error: unknown) =>
        isUniqueViolation(error) ? readOrCreateMeta(db, key, value) : Promise.reject(error),
    ))
  );
}
