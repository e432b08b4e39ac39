import path from 'node:path';
import { eraseJobs } from '../../library/erase';
import { addMendJob, mendJobs } from '../../library/mend';
import { toOriginalFile } from '../../library/records';
import { addWarningsJob, warningsJobs } from '../../library/siteChanges';
import type { Library } from '../../library/types';
import { firstStoredLevel } from '../../render/levels/buildLevels';
import { smallestLevel } from '../../render/levels/levelSizes';
import { MemoryLease } from '../../render/memory/MemoryLease';
import type { OriginalFile } from '../../render/types';
import type { OriginalRow } from '../../store/db/types';
import { giveAllToOwner } from '../../store/disk/owners';
import { unseal } from '../../store/disk/seal';
import { readVerified } from '../../store/files/originals';
import { LEVELS, ORIGINALS, levelKey, originalKey, type StoredFile } from '../../store/files/Storage';
import { forEachAtOnce, type StartProgress } from '../batches';
import { runJobsNow } from '../../jobs/runJob';
import { log } from '../../support/log';
import { STORED_KEY } from '../../support/ownNames';
import { jobNotes } from './jobNotes';
import { OWN, describeLoss, eachOriginal } from './originalFiles';
import { sourceNotes } from './sourceNotes';

export interface Diagnosis {
  checked: number;
  rebuilt: number;
  /** Files of root’s that were given to the owner of the data folder. */
  handedOver: number;
  /** What only a backup can mend. */
  problems: string[];
  /** Originals that no record names, as a crash during an upload leaves them. */
  spareOriginals: string[];
  /** What was not checked, and the jobs that wait or fail. */
  notes: string[];
}

/** An upload's files are stored a moment before its record. */
const mayBeSpare = ({ key, modifiedAt }: StoredFile) =>
  STORED_KEY.test(key) && Date.now() - modifiedAt.getTime() > 60 * 60_000;

/** Checks records against files, and makes derived data again where it is missing or damaged. */
export async function examine(
  library: Library,
  { prune }: { prune?: boolean },
  startProgress: StartProgress,
): Promise<Diagnosis> {
  const { prisma } = library.db;
  const diagnosis: Diagnosis = {
    checked: 0,
    rebuilt: 0,
    handedOver:
      (await giveAllToOwner(library.settings.dataDir)) + (await giveAllToOwner(library.settings.cacheDir)),
    problems: await library.db.findDamage(),
    spareOriginals: [],
    notes: await sourceNotes(prisma, 'were not checked'),
  };

  await addMendJob(library);
  await addWarningsJob(library);
  for (const handler of [eraseJobs(library), mendJobs(library), warningsJobs(library)])
    await runJobsNow(library.db, handler).catch((error: unknown) => log.warn('A job failed.', error));
  const progress = startProgress(await prisma.original.count({ where: OWN }));
  await forEachAtOnce(eachOriginal(prisma), library.settings.limits.concurrency, async (original) => {
    await examineOriginal(library, original, diagnosis);
    progress.step();
  });
  progress.finish();

  await tidyStorage(library, diagnosis, prune);
  await library.workspace.temp.clearStrays();
  diagnosis.notes.push(...(await jobNotes(library)));
  return diagnosis;
}

async function tidyStorage(
  { db: { prisma }, storage }: Library,
  diagnosis: Diagnosis,
  prune = false,
): Promise<void> {
  const spare: string[] = [];
  for await (const file of storage.list(ORIGINALS)) {
    if (
      !mayBeSpare(file) ||
      (await prisma.original.findUnique({ where: { id: path.posix.basename(file.key) } }))
    )
      continue;
    if (spare.push(file.key) <= diagnosis.checked) continue;
    diagnosis.problems.push(
      'Most originals have no record, so this is not the database that belongs to them. Nothing was deleted.',
    );
    return;
  }
  diagnosis.spareOriginals = spare;
  if (prune) for (const key of spare) await storage.remove(key);

  for await (const file of storage.list(LEVELS)) {
    const checksum = path.posix.basename(path.posix.dirname(file.key));
    if (mayBeSpare(file) && !(await prisma.original.findFirst({ where: { checksum } })))
      await storage.remove(file.key);
  }
}

async function examineOriginal(library: Library, original: OriginalRow, diagnosis: Diagnosis): Promise<void> {
  const { prisma } = library.db;
  const state = await readVerified(library.storage, original);
  diagnosis.checked++;
  if (typeof state === 'string') {
    const isStillListed = await prisma.original.findUnique({ where: { id: original.id } });
    if (isStillListed) diagnosis.problems.push(await describeLoss(prisma, original, state));
    return;
  }
  const file = toOriginalFile(original);
  if (await hasItsLevels(library, file)) return;
  await MemoryLease.run((lease) => library.levels.rebuild(file, lease), library.workspace);
  if (await hasItsLevels(library, file)) diagnosis.rebuilt++;
  else diagnosis.problems.push(`The levels of ${originalKey(file.id)} cannot be stored.`);
}

async function hasItsLevels({ storage }: Library, file: OriginalFile): Promise<boolean> {
  for (let level = firstStoredLevel(file); level <= smallestLevel(file); level++) {
    if (!unseal(await storage.read(levelKey(file, 1, level), { fresh: true }))) return false;
  }
  return true;
}
