import { dropErased } from '../library/erase';
import type { Library } from '../library/types';
import { log } from '../support/log';
import { sharedRuns } from '../support/SingleFlight';
import type { RenditionCache } from './RenditionCache';

/** Keeps this machine's disk free of erased pictures, whichever server erased them. */
export class CacheSweeper {
  private again?: NodeJS.Timeout;

  constructor(
    private readonly library: Library,
    private readonly renditions: RenditionCache,
  ) {}

  readonly sweep = sharedRuns(async () => {
    const { db, storage } = this.library;
    await this.renditions.flush();
    await dropErased(db, this.renditions.disk);
    if (storage.localCopies) await dropErased(db, storage.localCopies);
  });

  /** Sweeps now, and once more for any render that was under way. */
  start(): void {
    this.sweepUntilDone();
    this.sweepLater();
  }

  close(): void {
    clearTimeout(this.again);
  }

  private sweepUntilDone(): void {
    this.sweep().catch((error: unknown) => {
      log.warn('Cannot clear erased pictures from the cache.', error);
      this.sweepLater();
    });
  }

  private sweepLater(): void {
    clearTimeout(this.again);
    this.again = setTimeout(
      () => this.sweepUntilDone(),
      this.library.settings.limits.renderMs + 1000,
    ).unref();
  }
}
