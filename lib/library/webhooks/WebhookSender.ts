import { setTimeout as sleep } from 'node:timers/promises';
import type { WebhookSettings } from '../../settings/webhook';
import type { Database, WebhookRow } from '../../store/db/types';
import { log } from '../../support/log';
import { sharedRuns } from '../../support/SingleFlight';
import { isGone, noteGone, noteSender } from './listening';
import { claimEvents, hasDueEvents, settle, type Outcome } from './outbox';
import { post } from './post';

const POLL_MS = 500;
const AT_ONCE = 8;
/** Lets answers gather, so that a long queue takes the write lock once for several events. */
const BETWEEN_ROUNDS_MS = 20;
/** However long the queue, a receiver in trouble gets only `AT_ONCE` requests in this time. */
const REST_AFTER_FAILURE_MS = 1000;
const GRACE_MS = 2000;
const NOTE_EVERY_MS = 60 * 60_000;

/** Delivers the saved events. Every server runs one, and no transaction is open while a receiver is waited for. */
export class WebhookSender {
  /** By the picture's id. */
  private readonly sending = new Map<string, { done: Promise<void>; stop: AbortController }>();
  private readonly outcomes: Outcome[] = [];
  private timer?: NodeJS.Timeout;
  private isClosed = false;
  private restsUntil = 0;
  private notedAt = 0;

  constructor(
    private readonly db: Database,
    private readonly settings: WebhookSettings,
  ) {}

  async start(): Promise<void> {
    this.timer = setInterval(() => void this.work(), POLL_MS).unref();
    await this.work();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    // A round that is under way may still start some.
    await this.work();
    const answers = Promise.all([...this.sending.values()].map(({ done }) => done));
    await Promise.race([answers, sleep(GRACE_MS, undefined, { ref: false })]);
    for (const { stop } of this.sending.values()) stop.abort();
    await answers;
    await this.work();
  }

  private readonly work = sharedRuns(
    () => this.round().catch((error: unknown) => log.warn('Cannot work through the webhook events.', error)),
    BETWEEN_ROUNDS_MS,
  );

  private async round(): Promise<void> {
    if (Date.now() - this.notedAt > NOTE_EVERY_MS) {
      await this.db.write(noteSender);
      this.notedAt = Date.now();
    }
    const outcomes = [...this.outcomes];
    const wantsMore = await this.wantsMore();
    if (!wantsMore && outcomes.length === 0) return;

    const events = await this.db.write(async (db) => {
      await settle(db, outcomes);
      if (outcomes.some(({ failure }) => failure?.status === 410)) await noteGone(db, this.settings.url);
      return wantsMore ? claimEvents(db, AT_ONCE - this.sending.size, [...this.sending.keys()]) : [];
    });
    // Only now, so that a write which failed is made again.
    this.outcomes.splice(0, outcomes.length);
    for (const event of events) {
      const stop = new AbortController();
      this.sending.set(event.imageId, { done: this.send(event, stop.signal), stop });
    }
  }

  private async wantsMore(): Promise<boolean> {
    if (this.isClosed || this.sending.size >= AT_ONCE || Date.now() < this.restsUntil) return false;
    const { prisma } = this.db;
    return (await hasDueEvents(prisma)) && !(await isGone(prisma, this.settings.url));
  }

  private async send(event: WebhookRow, stopping: AbortSignal): Promise<void> {
    const failure = await post(this.settings, event, stopping);
    if (failure) {
      this.restsUntil = Date.now() + REST_AFTER_FAILURE_MS;
      log.warn('A webhook was not delivered. The admin page lists the failures.', failure.reason);
    }
    this.outcomes.push({ event, failure });
    this.sending.delete(event.imageId);
    void this.work();
  }
}
