import { setTimeout as sleep } from 'node:timers/promises';
import { writeMeta } from '../store/db/meta';
import type { TempFolder } from '../store/disk/TempFolder';
import { CropUpError, codeOf } from '../support/errors';
import { sharedRuns } from '../support/SingleFlight';
import type { Library } from './types';

/** Anyone may ask, and each check takes the write lock. */
const PAUSE_MS = 250;
const PATIENCE_MS = 4000;

/** Gives a check that rejects unless a save would succeed. Only writing can tell, so it writes. */
export function readinessCheck({ db, storage }: Library, temp: TempFolder): () => Promise<void> {
  const probes = Object.entries({
    // A new value, or SQLite would not touch the disk.
    database: () => db.write((transaction) => writeMeta(transaction, 'ready-at', String(Date.now()))),
    storage: () => storage.check(),
    'data folder': () => temp.check(),
  }).map(([name, probe]) => ({ name, run: sharedRuns(probe, PAUSE_MS) }));

  return async () => {
    const timeUp = sleep(PATIENCE_MS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error('It takes too long.')),
    );
    await Promise.all(
      probes.map(({ name, run }) =>
        Promise.race([run(), timeUp]).catch((cause: unknown) => {
          const hint =
            codeOf(cause) === 'EACCES'
              ? ' If root has made files there, "cropup doctor" as root mends that.'
              : '';
          throw new CropUpError(
            'unavailable',
            `CropUp cannot write to its ${name}. The log has the cause.${hint}`,
            { cause },
          );
        }),
      ),
    );
  };
}
