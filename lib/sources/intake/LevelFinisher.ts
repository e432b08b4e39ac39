import type { Library } from '../../library/types';
import { MemoryLease } from '../../render/memory/MemoryLease';
import type { OriginalFile } from '../../render/types';
import { isCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { sharedRuns } from '../../support/SingleFlight';
import { giveWay } from './giveWay';

const MAX_PENDING = 200;

/** Makes the other levels of pictures that have been used, so that further sizes need not go to the source. */
export class LevelFinisher {
  private readonly pending = new Map<string, { file: OriginalFile; page: number }>();
  private working?: Promise<void>;

  constructor(private readonly library: Library) {}

  add(file: OriginalFile, page: number): void {
    if (this.pending.size < MAX_PENDING) this.pending.set(`${file.checksum} ${page}`, { file, page });
    this.working = this.work();
  }

  async close(): Promise<void> {
    this.pending.clear();
    await this.working;
  }

  private readonly work = sharedRuns(async () => {
    const { queue, levels, workspace } = this.library;
    for (const [key, { file, page }] of this.pending) {
      await giveWay(this.library);
      await queue
        .run('warming', () => MemoryLease.run((lease) => levels.rebuild(file, lease, page), workspace))
        .catch((error: unknown) => {
          if (!isCropUpError(error, 'source_changed'))
            log.warn('Cannot make the levels of a picture.', error);
        });
      this.pending.delete(key);
    }
  });
}
