import path from 'node:path';
import { IdleQueue } from '../jobs/IdleQueue';
import { RecordCache } from '../library/RecordCache';
import { closeDecodeWorkers } from '../render/decoders/inWorker';
import { FinalMaker } from '../render/final/FinalMaker';
import { RenderQueue } from '../render/RenderQueue';
import type { Settings } from '../settings/readSettings';
import { SourceLevels } from '../sources/SourceLevels';
import { SourceOriginals } from '../sources/SourceOriginals';
import { Sources } from '../sources/Sources';
import type { MountedLibrary } from '../sources/types';
import { DiskCache } from '../store/disk/DiskCache';
import { makeDataFolder } from '../store/disk/makeDataFolder';
import { makeLocalFolder } from '../store/disk/makeLocalFolder';
import { TempFolder } from '../store/disk/TempFolder';
import { openStorage } from '../store/files/open';
import { followEdits, type FollowedEdits } from '../transfer/edits/followEdits';
import { openOwnDatabase } from './openOwnDatabase';
import { openSuggester } from './openSuggester';

/** The library without the means to serve it, which is all that most commands need. */
export async function openLibrary(
  settings: Settings,
  { isInteractive = false } = {},
): Promise<MountedLibrary> {
  if (settings.isLocal) await makeLocalFolder();
  await makeDataFolder(settings.dataDir);
  const db = await openOwnDatabase(settings);
  const localCopies = new DiskCache(path.join(settings.cacheDir, 'storage'), settings.cache.localCopyBytes);
  void localCopies.survey();
  const storage = await openStorage(settings, localCopies);
  const { memory, suggester } = await openSuggester(settings);
  const { diskBytes, memoryBytes, levelBytes } = settings.cache;
  const sources = new Sources(settings);
  const idle = new IdleQueue();
  const isErased = async (checksum: string) => !(await db.prisma.original.findFirst({ where: { checksum } }));
  return {
    ...{ settings, db, storage, localCopies, sources, idle, suggester, isInteractive },
    levels: new SourceLevels(
      { storage, memoryBytes: levelBytes, isErased },
      new SourceOriginals(db, sources, localCopies),
      idle,
    ),
    queue: new RenderQueue(settings.limits),
    workspace: { memory, temp: new TempFolder(path.join(settings.dataDir, 'tmp')) },
    records: new RecordCache(db, settings),
    // A final is of no use without a cache to keep it.
    finals:
      settings.delivery.refine && (diskBytes > 0 || memoryBytes > 0) ? new FinalMaker(memory) : undefined,
  };
}

export async function closeLibrary(library: MountedLibrary): Promise<void> {
  library.suggester?.close();
  library.storage.close();
  library.sources.close();
  closeDecodeWorkers();
  await library.db.close();
}

export const followOrClose = (library: MountedLibrary, file: string): Promise<FollowedEdits> =>
  followEdits(library, file).catch(async (error: unknown) => {
    await closeLibrary(library);
    throw error;
  });
