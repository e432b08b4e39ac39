import { imageTag, pathTag } from '../../crop/cacheTags';
import type { Transaction, WebhookRow } from '../../store/db/types';
import { newId } from '../../support/crypto';
import type { WebhookEvent, WebhookType } from '../../support/webhookTypes';
import type { Library, StoredImage } from '../types';
import { hadSenderLately } from './listening';
import { FIRST_ATTEMPT_AFTER_MS } from '../../jobs/retryDelay';

type Facts = Omit<WebhookEvent['data'], 'id' | 'path'>;

const announced = new WeakMap<Transaction, WebhookType>();

/**
 * Says that a transaction changes what sites get of its picture. `commit` saves the event at the end, when the
 * picture's id and paths are settled. The first word holds: a new picture is new whatever follows.
 */
export function announce(db: Transaction, type: WebhookType): void {
  if (!announced.has(db)) announced.set(db, type);
}

/** To a site, a picture ends in the trash or with its source's file, and one that comes back is new. */
export function typeOfSave(before: StoredImage | undefined, after: StoredImage): WebhookType {
  if (after.record.deletedAt) return 'image.deleted';
  const isNew = !before || before.record.deletedAt || (before.record.missing && !after.record.missing);
  return isNew ? 'image.created' : 'image.updated';
}

export async function saveEvent(
  { settings }: Library,
  db: Transaction,
  { record }: StoredImage,
): Promise<void> {
  const type = announced.get(db);
  // The transaction may go on to another picture.
  announced.delete(db);
  if (!type || !(settings.webhook || (await hadSenderLately(db)))) return;
  const where = { imageId: record.id };
  const paths = [
    record.path,
    ...(await db.formerPath.findMany({ where })).map(({ pathKey }) => pathKey),
    ...(await db.remoteSource.findMany({ where })).map(({ url }) => url),
  ];
  const facts: Facts = {
    revision: record.revision,
    version: record.version,
    private: record.private,
    tags: [imageTag(record.id), ...paths.map(pathTag)],
  };
  const now = Date.now();
  await db.webhookEvent.create({
    data: {
      id: `msg_${newId()}`,
      type,
      imageId: record.id,
      path: record.path,
      facts: JSON.stringify(facts),
      createdAt: new Date(now),
      dueAt: new Date(now + FIRST_ATTEMPT_AFTER_MS),
    },
  });
}

/** An erased picture's name must go. Its events stay, because their tags still purge it from sites. */
export async function eraseFromEvents(db: Transaction, imageId: string): Promise<void> {
  await db.webhookEvent.updateMany({ where: { imageId }, data: { path: null } });
}

export const toEvent = ({ type, createdAt, imageId, path, facts }: WebhookRow): WebhookEvent => ({
  type: type as WebhookType,
  timestamp: createdAt.toISOString(),
  data: { id: imageId, path, ...(JSON.parse(facts) as Facts) },
});
