import type { Database, Transaction, WebhookRow } from '../../store/db/types';
import type { WebhookType } from '../../support/webhookTypes';
import type { Failure } from './post';
import { CLAIM_MS, KEPT_MS, retryDelay } from '../../jobs/retryDelay';

export interface Outcome {
  event: WebhookRow;
  failure?: Failure;
}

/** With this many due, something is adding pictures in bulk. */
const BACKLOG = 100;
const EDITS: WebhookType[] = ['image.updated', 'image.deleted'];

const isDue = () => ({ dueAt: { lte: new Date() } });

export const hasDueEvents = async (db: Transaction): Promise<boolean> =>
  (await db.webhookEvent.findFirst({ where: isDue(), select: { id: true } })) !== null;

/** The oldest first, but an editor's change does not wait behind an import. */
async function dueEvents(db: Transaction): Promise<WebhookRow[]> {
  const oldest = (type?: WebhookType) =>
    db.webhookEvent.findMany({ where: { ...isDue(), type }, orderBy: { dueAt: 'asc' }, take: BACKLOG });
  const events = await oldest();
  if (events.length < BACKLOG) return events;
  const edits: WebhookRow[] = [];
  for (const type of EDITS) edits.push(...(await oldest(type)));
  return [...edits, ...events];
}

/**
 * Takes events that no other process will then send. Call it under the write lock. A picture's events go one at
 * a time, so that they arrive in order unless one fails.
 */
export async function claimEvents(
  db: Transaction,
  count: number,
  busyImages: string[],
): Promise<WebhookRow[]> {
  const byImage = new Map<string, WebhookRow>();
  for (const event of await dueEvents(db)) {
    if (byImage.size === count) break;
    if (!busyImages.includes(event.imageId) && !byImage.has(event.imageId)) byImage.set(event.imageId, event);
  }
  const events = [...byImage.values()];
  await db.webhookEvent.updateMany({
    where: { id: { in: events.map(({ id }) => id) } },
    data: { dueAt: new Date(Date.now() + CLAIM_MS) },
  });
  return events;
}

/** Drops the events that were delivered, and gives the others their next time. */
export async function settle(db: Transaction, outcomes: Outcome[]): Promise<void> {
  const delivered = outcomes.filter(({ failure }) => !failure).map(({ event }) => event.id);
  if (delivered.length > 0) await db.webhookEvent.deleteMany({ where: { id: { in: delivered } } });
  for (const { event, failure } of outcomes) {
    if (!failure) continue;
    const attempts = event.attempts + 1;
    const delay = retryDelay(attempts, failure.retryAfter);
    const dueAt = delay === undefined ? null : new Date(Date.now() + delay);
    await db.webhookEvent.updateMany({
      where: { id: event.id },
      data: { attempts, dueAt, failedAt: new Date(), failure: failure.reason },
    });
  }
}

export async function dropOldEvents(db: Database): Promise<void> {
  const where = { createdAt: { lt: new Date(Date.now() - KEPT_MS) } };
  if (await db.prisma.webhookEvent.findFirst({ where }))
    await db.write(({ webhookEvent }) => webhookEvent.deleteMany({ where }));
}
