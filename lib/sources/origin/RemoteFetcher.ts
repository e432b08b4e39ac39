import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { RenderQueue } from '../../render/RenderQueue';
import { isCropUpError, type CropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { SingleFlight } from '../../support/SingleFlight';
import type { Library } from '../../library/types';
import { addSource, revalidateSource } from './remotePictures';
import { findSource, type RemoteSource } from './remoteUrls';

/** Each holds its whole file in memory. */
const DOWNLOADS_AT_ONCE = 8;
const FAILURE_KEPT_MS = 10_000;
/** A visitor gets the copy after this long, and a slow origin's answer serves the next one. */
const PATIENCE_MS = 2000;

const isFresh = (source: RemoteSource) => source.freshUntil.getTime() > Date.now();

/** Decides when an origin is asked: once however many want the picture, and not again straight after a failure. */
export class RemoteFetcher {
  private readonly flights = new SingleFlight<void>();
  private readonly failures = new LRUCache<string, CropUpError>({ max: 1000, ttl: FAILURE_KEPT_MS });
  private readonly queue: RenderQueue;

  constructor(private readonly library: Library) {
    // The queue keeps one place back for renders, which never come to this one.
    this.queue = new RenderQueue({ ...library.settings.limits, concurrency: DOWNLOADS_AT_ONCE + 1 });
  }

  /** `charge` runs only for a caller who causes a request to the origin, and may refuse. */
  async bringUpToDate(url: URL, charge: () => Promise<void>): Promise<void> {
    const source = await findSource(this.library, url);
    if (!source) {
      const failure = this.failures.get(url.href);
      if (failure) throw failure;
      return this.join(url, charge);
    }
    if (isFresh(source) || !(await this.library.records.find({ id: source.imageId }))) return;
    const revalidating = this.join(url, charge).catch((error: unknown) => {
      if (!isCropUpError(error, 'rate_limited')) log.warn('Cannot revalidate a remote picture.', error);
    });
    await Promise.race([revalidating, sleep(PATIENCE_MS, undefined, { ref: false })]);
  }

  private async join(url: URL, charge: () => Promise<void>): Promise<void> {
    // Outside the flight, so that one caller's refusal is not shared with the others.
    if (!this.flights.has(url.href)) await charge();
    return this.flights.run(url.href, () => this.queue.run('upload', () => this.fetch(url)));
  }

  private async fetch(url: URL): Promise<void> {
    // Read again: a flight may have landed since the caller looked.
    const source = await findSource(this.library, url);
    if (source) return isFresh(source) ? undefined : revalidateSource(this.library, url, source);
    await addSource(this.library, url).catch((error: unknown) => {
      if (isCropUpError(error) && error.code !== 'overloaded') this.failures.set(url.href, error);
      throw error;
    });
  }
}
