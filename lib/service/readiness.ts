import { writeMeta } from '../store/db/meta';
import type { Transaction } from '../store/db/types';
import type { TempFolder } from '../store/disk/TempFolder';
import { CropUpError, codeOf } from '../support/errors';
import { sharedRuns } from '../support/SingleFlight';
import { pause } from '../support/waiting';
import type { Library } from '../library/types';

/** Anyone may ask, and each check takes the write lock. */
const PAUSE_MS = 250;
const PATIENCE_MS = 4000;

/** Gives a check that rejects unless a save would succeed. Only writing can tell, so it writes. */
export function readinessCheck({ db, storage }: Library, temp: TempFolder): () => Promise<void> {
  const probes = Object.entries({
    database: () => db.write(touchTables),
    storage: () => storage.check(),
    'data folder': () => temp.check(),
  }).map(([name, probe]) => ({ name, run: sharedRuns(probe, PAUSE_MS) }));

  return async () => {
    const timeUp = pause(PATIENCE_MS).then(() => Promise.reject(new Error('It takes too long.')));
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

async function touchTables(db: Transaction): Promise<void> {
  // A new value, or SQLite would not touch the disk.
  await writeMeta(db, 'ready-at', String(Date.now()));
  // These match no row, but need the same rights and table locks as a save.
  await db.image.updateMany({ where: { id: '' }, data: { version: 0 } });
  await db.save.updateMany({ where: { imageId: '' }, data: { author: '' } });
  await db.original.updateMany({ where: { id: '' }, data: { bytes: 0 } });
  await db.change.updateMany({ where: { seq: -1 }, data: { imageId: '' } });
}
