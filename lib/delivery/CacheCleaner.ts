import type { IdleKind } from '../jobs/IdleQueue';
import type { IdleHandler } from '../jobs/IdleRunner';
import { dropErased } from '../library/erase';
import type { Library } from '../library/types';
import { log } from '../support/log';
import { sharedRuns } from '../support/SingleFlight';
import type { RenditionCache } from './RenditionCache';

const CLEAN: IdleKind<undefined> = { name: 'clean', max: 1 };

/** Keeps this machine's disk free of erased pictures, whichever server erased them. */
export class CacheCleaner {
  private again?: NodeJS.Timeout;

  constructor(
    private readonly library: Library,
    private readonly renditions: RenditionCache,
  ) {}

  readonly clean = sharedRuns(async () => {
    const { db, localCopies } = this.library;
    await this.renditions.flush();
    await dropErased(db, this.renditions.disk);
    await dropErased(db, localCopies);
  });

  readonly work: IdleHandler<undefined> = {
    kind: CLEAN,
    patienceMs: 0,
    isUrgent: true,
    run: async () => {
      await this.renditions.rendersUnderway();
      await this.clean().catch((error: unknown) => {
        log.warn('Cannot clear erased pictures from the cache.', error);
        this.cleanLater();
      });
    },
  };

  /** Twice, since a request that had found the picture may not have begun to render it. */
  cleanSoon(): void {
    this.library.idle.add(CLEAN, '', undefined);
    this.cleanLater();
  }

  private cleanLater(): void {
    const { idle, settings } = this.library;
    clearTimeout(this.again);
    this.again = setTimeout(() => idle.add(CLEAN, '', undefined), settings.limits.renderMs + 1000).unref();
  }
}
