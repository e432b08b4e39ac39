import { Mutex, withTimeout } from 'async-mutex';
import type { Suggestion } from '../crop';
import { writeMeta } from '../store/db/meta';
import type { Transaction } from '../store/db/types';
import { isCropUpError, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { sharedRuns } from '../support/SingleFlight';
import { suggestAgain } from './suggestions';
import type { Library } from './types';

/** Meta keys that start with this name a picture whose suggestion is still to be made. */
const PENDING = 'suggest:';
/** How long an upload waits for other pictures' suggestions before it leaves its own for later. */
const PATIENCE_MS = 300;

/** Keeps a batch of uploads from waiting for the detector, which takes one picture at a time. */
export class SuggestionBacklog {
  private readonly turn = new Mutex();
  private readonly briefTurn = withTimeout(this.turn, PATIENCE_MS);
  private isClosed = false;
  private working?: Promise<void>;

  constructor(private readonly library: Library) {}

  /** `undefined` if the detector is busy with others. */
  async unlessBusy(suggest: () => Promise<Suggestion>): Promise<Suggestion | undefined> {
    const release = await this.briefTurn.acquire(1).catch(() => undefined);
    return release && suggest().finally(release);
  }

  /** In the transaction that saves the picture, so that a restart forgets none. */
  async add(db: Transaction, imageId: string): Promise<void> {
    await writeMeta(db, PENDING + imageId, '');
  }

  start(): void {
    this.working = this.work().catch((error: unknown) =>
      log.warn('Cannot make the suggestions that are waiting.', error),
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.working;
  }

  private readonly work = sharedRuns(async () => {
    const { meta } = this.library.db.prisma;
    for (const { key } of await meta.findMany({ where: { key: { startsWith: PENDING } } })) {
      if (this.isClosed) return;
      await this.turn.runExclusive(async () => {
        // Another process may have got to it.
        if (!(await meta.findUnique({ where: { key } }))) return;
        await suggestAgain(this.library, key.slice(PENDING.length), 'CropUp').catch((error: unknown) => {
          // These pass, and the picture keeps its place. Any other fault is its own, and must not hold up the rest.
          if (['unavailable', 'overloaded', 'storage_full'].includes(toCropUpError(error).code)) throw error;
          if (!isCropUpError(error, 'not_found')) log.error('Cannot make a suggestion.', error);
        });
        await meta.deleteMany({ where: { key } });
      });
    }
  });
}
