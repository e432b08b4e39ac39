import { imageTag, pathTag } from '../../crop/cacheTags';
import { appendJob, dropJobs, fromNow } from '../../jobs/table';
import type { Database, JobRow, Transaction } from '../../store/db/types';
import { newId } from '../../support/crypto';
import type { WebhookEvent, WebhookType } from '../../support/webhookTypes';
import type { Library, StoredImage } from '../types';
import { KEPT_MS, hadSenderLately } from './listening';

/** The `data` of a webhook's job. */
interface StoredEvent {
  id: string;
  type: WebhookType;
  /** Null if the picture was erased. */
  path: string | null;
  facts: Omit<WebhookEvent['data'], 'id' | 'path'>;
}

/** Every process knows of a change by then, so a receiver that asks at once does not get the old record. */
const FIRST_ATTEMPT_AFTER_MS = 1000;

const announced = new WeakMap<Transaction, WebhookType>();

/**
 * Says that a transaction changes what sites get of its picture. `commit` saves the event at the end, when the
 * picture's id and paths are settled. The first type holds: a new picture is new whatever follows.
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
    ...(await db.remoteUrl.findMany({ where })).map(({ url }) => url),
  ];
  const { revision, version } = record;
  const tags = [imageTag(record.id), ...paths.map(pathTag)];
  const event: StoredEvent = {
    ...{ id: `msg_${newId()}`, type, path: record.path },
    facts: { revision, version, private: record.private, tags },
  };
  await appendJob(db, {
    kind: 'webhook',
    key: record.id,
    data: JSON.stringify(event),
    // An editor's change does not wait behind an import.
    isUrgent: type !== 'image.created',
    delayMs: FIRST_ATTEMPT_AFTER_MS,
  });
}

/** An erased picture's name must go. Its events stay, because their tags still purge it from sites. */
export async function eraseFromEvents(db: Transaction, imageId: string): Promise<void> {
  for (const job of await db.job.findMany({ where: { kind: 'webhook', key: imageId } })) {
    const data = JSON.stringify({ ...storedEventOf(job), path: null });
    await db.job.update({ where: { seq: job.seq }, data: { data } });
  }
}

export async function dropOldEvents(db: Database): Promise<void> {
  const where = { kind: 'webhook', createdAt: { lt: fromNow(-KEPT_MS) } };
  if (await db.prisma.job.findFirst({ where }))
    await db.write((transaction) => dropJobs(transaction, 'webhook', where));
}

export const storedEventOf = ({ data }: JobRow): StoredEvent => JSON.parse(data ?? '') as StoredEvent;

export function toEvent(job: JobRow): WebhookEvent {
  const { type, path, facts } = storedEventOf(job);
  return { type, timestamp: job.createdAt.toISOString(), data: { id: job.key, path, ...facts } };
}
