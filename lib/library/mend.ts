import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { JobHandler } from '../jobs/runJob';
import { addJob } from '../jobs/table';
import { FILE_FORMATS } from '../render/decoders/formats';
import { inspect } from '../render/decoders/inspect';
import { partlyShown } from '../render/decoders/refusals';
import type { MemoryLease } from '../render/memory/MemoryLease';
import { runLeased } from './runLeased';
import { prepareFile } from '../render/prepare';
import type { OriginalFile } from '../render/types';
import { inPages } from '../store/db/inPages';
import type { OriginalRow } from '../store/db/types';
import { isLevelOfEdition, levelsPrefix } from '../store/files/Storage';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { SingleFlight } from '../support/SingleFlight';
import { commit, lockedImage } from './commit';
import { describeFile } from './fileDescription';
import { DECODERS_VERSION, factColumns, toOriginalFile } from './records';
import { turnedPlaceholder } from './turnedPlaceholder';
import type { Library, StoredImage } from './types';
import { announce } from './webhooks/events';
import { dateAfter } from './writeState';
import { hasWarnings } from './review';

/** A file that is stored has been accepted, whatever the limits are now. */
export const NO_LIMITS = { frames: Infinity, originalPixels: Infinity, wasAccepted: true };
const BATCH = 100;
// A source has only the present version of a file.
const UNCHECKED = {
  checkedBy: { lt: DECODERS_VERSION },
  OR: [{ inSource: false }, { images: { some: { missing: false } } }],
};

const mending = new SingleFlight<void>();

/** Reads again a file that earlier decoders took in, and puts right what they got wrong. The edits stay. */
function mendOriginal(library: Library, id: string, priority: 'visitor' | 'upload'): Promise<void> {
  return mending.run(id, async () => {
    const where = { id, ...UNCHECKED };
    const row = await library.db.prisma.original.findFirst({ where, include: { saves: { take: 1 } } });
    const imageId = row?.saves[0]?.imageId;
    if (!row || !imageId) return;
    const findings = await runLeased(library, priority, (lease) =>
      readAgain(library, toOriginalFile(row), lease),
    );
    const data = { ...findings, checkedBy: DECODERS_VERSION };
    if (!findings) return void (await library.db.write((db) => db.original.updateMany({ where, data })));

    await commit(library, async (db) => {
      await db.original.updateMany({ where, data });
      const image = await lockedImage(library, db, imageId, { inTrashToo: true });
      const modifiedAt = dateAfter(image.modifiedAt.getTime());
      await db.image.updateMany({
        where: { id: imageId, originalId: id },
        data: {
          modifiedAt,
          hasWarnings: hasWarnings(image.record, library.settings.site),
          placeholder: await turnedPlaceholder(db, id, image.record.rotation),
        },
      });
      const isNewRevision = 'edition' in findings || findings.sourceType !== undefined;
      if (isNewRevision && image.file.id === id && !image.record.deletedAt) announce(db, 'image.updated');
      return image;
    });
    if ('edition' in findings) await removeOtherEditions(library, row.checksum, findings.edition);
  });
}

/** For a picture that is asked for before the job has come to it. */
export async function mendBeforeUse(library: Library, { file }: StoredImage): Promise<void> {
  // As an upload, because a visitor's time limit could end a long decoding again and again.
  if (FILE_FORMATS[file.format].slow) return mendOriginal(library, file.id, 'upload');
  // Few files of the other formats were misread, so a full disk or a lost original must not take them all offline.
  await mendOriginal(library, file.id, 'visitor').catch((error: unknown) =>
    log.warn(`Cannot read the original ${file.id} again.`, error),
  );
}

/** The columns to change, if any. */
async function readAgain({ levels }: Library, file: OriginalFile, lease: MemoryLease) {
  const bytes = await levels.readOriginal(file);
  try {
    const { facts } = describeFile(bytes, await inspect(bytes, NO_LIMITS, lease));
    const { edition = 0, notices, sourceType } = factColumns(facts);
    if (edition === file.edition) return notices || sourceType ? { notices, sourceType } : undefined;
    const prepared = await prepareFile(bytes, NO_LIMITS, lease);
    await levels.storeUnlessErased({ checksum: file.checksum, edition }, 1, prepared.levels);
    return { ...factColumns(describeFile(bytes, prepared).facts), placeholder: prepared.placeholder };
  } catch (error) {
    if (!isCropUpError(error) || ![415, 422].includes(error.status)) throw error;
    return { notices: JSON.stringify([partlyShown(error)]) };
  }
}

async function removeOtherEditions({ storage }: Library, checksum: string, edition: number): Promise<void> {
  for await (const { key } of storage.list(levelsPrefix(checksum)))
    if (!isLevelOfEdition(key, edition)) await storage.remove(key);
}

export async function addMendJob({ db }: Library): Promise<void> {
  // Counting goes by the index of `checkedBy`. Paging by id, as the job does, would read every row at every start.
  if ((await db.prisma.original.count({ where: UNCHECKED })) > 0)
    await db.write((transaction) => addJob(transaction, { kind: 'mend', key: '' }));
}

/** Goes through all files that are left, also those in the trash and the history. One that fails holds up no other. */
export const mendJobs = (library: Library): JobHandler => ({
  kind: 'mend',
  async run(_job, signal) {
    let failure: unknown;
    const pageAfter = (last?: OriginalRow) =>
      library.db.prisma.original.findMany({
        where: { id: { gt: last?.id }, ...UNCHECKED },
        orderBy: { id: 'asc' },
        take: BATCH,
      });
    for await (const rows of inPages(pageAfter)) {
      for (const { id } of rows) {
        signal.throwIfAborted();
        await mendOriginal(library, id, 'upload').catch((error: unknown) => (failure = error));
        await yieldToRequests();
      }
    }
    if (failure) throw failure;
  },
});
