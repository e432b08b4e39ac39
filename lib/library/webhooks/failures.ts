import { HAS_FAILED, dropJobs, retryJobs } from '../../jobs/table';
import type { WebhookStatus } from '../../support/webhookTypes';
import type { Library } from '../types';
import { storedEventOf } from './events';
import { forgetReceiverLeft, hasReceiverLeft } from './listening';

const SHOWN = 20;
const EVENTS = { kind: 'webhook' };

export async function webhookStatus({
  db: { prisma },
  settings: { webhook },
}: Library): Promise<WebhookStatus> {
  const failed = { ...EVENTS, ...HAS_FAILED };
  const latest = await prisma.job.findMany({ where: failed, orderBy: { failedAt: 'desc' }, take: SHOWN });
  const url = webhook && new URL(webhook.url);
  return {
    url: url ? url.origin + url.pathname : null,
    stopped: webhook ? await hasReceiverLeft(prisma, webhook.url) : false,
    undelivered: await prisma.job.count({ where: EVENTS }),
    failed: await prisma.job.count({ where: failed }),
    items: latest.map((job) => {
      const { id, type, path } = storedEventOf(job);
      return {
        ...{ id, type, path, attempts: job.attempts },
        failedAt: (job.failedAt ?? job.createdAt).toISOString(),
        reason: job.failure ?? '',
        nextAttemptAt: job.dueAt?.toISOString() ?? null,
      };
    }),
  };
}

/** Makes every failed event due, also those that were given up. */
export const retryFailures = ({ db }: Library): Promise<void> =>
  db.write(async (transaction) => {
    await forgetReceiverLeft(transaction);
    await retryJobs(transaction, EVENTS);
  });

export const discardFailures = ({ db }: Library): Promise<void> =>
  db.write((transaction) => dropJobs(transaction, 'webhook', HAS_FAILED));
