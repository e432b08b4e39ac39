import { retryDelay } from '../../jobs/retryDelay';
import type { JobHandler } from '../../jobs/runJob';
import type { WebhookSettings } from '../../settings/webhook';
import type { Database } from '../../store/db/types';
import { CropUpError, isCropUpError } from '../../support/errors';
import { hasReceiverLeft, noteReceiverLeft } from './listening';
import { post } from './post';

/** Delivers the saved events. A job's key is its picture, so each picture's events arrive in order. */
export const webhookJobs = (db: Database, settings: WebhookSettings): JobHandler => ({
  kind: 'webhook',
  atOnce: 8,
  graceMs: 2000,
  mayStart: async () => !(await hasReceiverLeft(db.prisma, settings.url)),
  retryDelay: (attempts, error) =>
    retryDelay(attempts, isCropUpError(error) ? error.headers?.['Retry-After'] : ''),

  async run(job, signal) {
    const failure = await post(settings, job, signal);
    if (!failure) return;
    if (failure.status === 410) await db.write((transaction) => noteReceiverLeft(transaction, settings.url));
    throw new CropUpError('remote_unavailable', failure.reason, {
      headers: { 'Retry-After': failure.retryAfter ?? '' },
    });
  },
});
