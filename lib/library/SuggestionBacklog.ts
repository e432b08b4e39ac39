import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex, withTimeout } from 'async-mutex';
import type { Suggestion } from '../crop';
import { writeMeta } from '../store/db/meta';
import type { Transaction } from '../store/db/types';
import { isId } from '../support/crypto';
import { toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { sharedRuns } from '../support/SingleFlight';
import { suggestAgain } from './suggestions';
import type { Library } from './types';

/** Meta keys that start with this name a picture whose suggestion is still to be made. */
const PENDING = 'suggest:';
/** How long an upload waits for other pictures' suggestions before it leaves its own for later. */
const PATIENCE_MS = 300;
const EDITORS_PATIENCE_MS = 3000;

/** `false` if the picture's source could not be reached. */
async function suggestOrPass(library: Library, id: string): Promise<boolean> {
  try {
    await suggestAgain(library, id, 'CropUp');
  } catch (error) {
    const { code } = toCropUpError(error);
    if (code === 'source_unavailable' || code === 'remote_unavailable') return false;
    // These pass, and the picture keeps its place. Any other fault is its own, and must not hold up the rest.
    if (['unavailable', 'overloaded', 'storage_full'].includes(code)) throw error;
    // A changed file asks for a suggestion of its own.
    if (code !== 'not_found' && code !== 'source_changed') log.error('Cannot make a suggestion.', error);
  }
  return true;
}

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

  /** Makes the suggestion that a scan has left for later, if there is one. `false` if its source cannot be reached. */
  makeAwaited(id: string, priority = 0): Promise<boolean> {
    const { image } = this.library.db.prisma;
    return this.turn.runExclusive(async () => {
      const where = await image.findFirst({
        where: { id, awaitsSuggestion: true },
        select: { id: true, originalId: true },
      });
      if (!where) return true;
      if (!(await suggestOrPass(this.library, id))) return false;
      await image.updateMany({ where, data: { awaitsSuggestion: false } });
      return true;
    }, priority);
  }

  /** For a picture that an editor opens. Coming later, its suggestion would get in the way of their save. */
  async hurry(id: string): Promise<void> {
    if (!isId(id)) return;
    const { image, meta } = this.library.db.prisma;
    const isOfUpload = (await meta.count({ where: { key: PENDING + id } })) > 0;
    if (!isOfUpload && (await image.count({ where: { id, awaitsSuggestion: true } })) === 0) return;
    const making = (isOfUpload ? this.makePending(id, 1) : this.makeAwaited(id, 1)).catch((error: unknown) =>
      log.warn('Cannot make a suggestion.', error),
    );
    await Promise.race([making, sleep(EDITORS_PATIENCE_MS, undefined, { ref: false })]);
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
      await this.makePending(key.slice(PENDING.length));
    }
  });

  private makePending(id: string, priority = 0): Promise<void> {
    const { meta, image } = this.library.db.prisma;
    const where = { key: PENDING + id };
    return this.turn.runExclusive(async () => {
      // Another process may have got to it.
      if (!(await meta.findUnique({ where }))) return;
      // A source that is away must not hold up the uploads. Whoever looks after it tries again.
      if (!(await suggestOrPass(this.library, id)))
        await image.updateMany({ where: { id }, data: { awaitsSuggestion: true } });
      await meta.deleteMany({ where });
    }, priority);
  }
}
