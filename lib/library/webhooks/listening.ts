import { readMeta, writeMeta } from '../../store/db/meta';
import type { Transaction } from '../../store/db/types';
import { sha256 } from '../../support/crypto';

/** An event that was never delivered is dropped after this long. */
export const KEPT_MS = 30 * 24 * 60 * 60_000;
const LAST_SENDER = 'webhook-sender-seen';
const GONE = 'webhook-receiver-gone';

/** Tells processes without the webhook settings, such as a command in someone's shell, that events are wanted. */
export const noteSender = (db: Transaction): Promise<void> => writeMeta(db, LAST_SENDER, String(Date.now()));

export const hadSenderLately = async (db: Transaction): Promise<boolean> =>
  Date.now() - Number(await readMeta(db, LAST_SENDER)) < KEPT_MS;

/** A receiver that answers 410 wants no more. That holds for its URL only, which may hold a password. */
export const noteReceiverLeft = (db: Transaction, url: string): Promise<void> =>
  writeMeta(db, GONE, sha256(url));

export const hasReceiverLeft = async (db: Transaction, url: string): Promise<boolean> =>
  (await readMeta(db, GONE)) === sha256(url);

export async function forgetReceiverLeft(db: Transaction): Promise<void> {
  await db.meta.deleteMany({ where: { key: GONE } });
}
