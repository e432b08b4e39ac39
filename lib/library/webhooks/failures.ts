import type { WebhookStatus, WebhookType } from '../../support/webhookTypes';
import type { Library } from '../types';
import { forgetGone, isGone } from './listening';

const SHOWN = 20;
const HAS_FAILED = { failedAt: { not: null } };

export async function webhookStatus({
  db: { prisma },
  settings: { webhook },
}: Library): Promise<WebhookStatus> {
  const events = prisma.webhookEvent;
  const latest = await events.findMany({ where: HAS_FAILED, orderBy: { failedAt: 'desc' }, take: SHOWN });
  const url = webhook && new URL(webhook.url);
  return {
    url: url ? url.origin + url.pathname : null,
    stopped: webhook ? await isGone(prisma, webhook.url) : false,
    undelivered: await events.count(),
    failed: await events.count({ where: HAS_FAILED }),
    items: latest.map(({ id, type, path, attempts, createdAt, failedAt, failure, dueAt }) => ({
      id,
      type: type as WebhookType,
      path,
      attempts,
      failedAt: (failedAt ?? createdAt).toISOString(),
      reason: failure ?? '',
      nextAttemptAt: dueAt?.toISOString() ?? null,
    })),
  };
}

/** Makes every failed event due, also those that were given up. */
export const retryFailures = ({ db }: Library): Promise<void> =>
  db.write(async (transaction) => {
    await forgetGone(transaction);
    await transaction.webhookEvent.updateMany({ where: HAS_FAILED, data: { dueAt: new Date() } });
  });

export async function discardFailures({ db }: Library): Promise<void> {
  await db.write(({ webhookEvent }) => webhookEvent.deleteMany({ where: HAS_FAILED }));
}
