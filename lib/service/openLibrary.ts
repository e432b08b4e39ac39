import path from 'node:path';
import { closeDecodeWorkers } from '../render/decoders/inWorker';
import { FinalMaker } from '../render/final/FinalMaker';
import { RenderQueue } from '../render/RenderQueue';
import type { Settings } from '../settings/readSettings';
import { makeFolder } from '../store/disk/owners';
import { TempFolder } from '../store/disk/TempFolder';
import { openStorage } from '../store/files/open';
import { CropUpError, codeOf } from '../support/errors';
import { log } from '../support/log';
import { mendBeforeUse } from '../library/mend';
import { openOwnDatabase } from './openOwnDatabase';
import { RecordCache } from '../library/RecordCache';
import { affordableSuggestions, shareMemory } from './openSuggester';
import { SourceLevels } from '../sources/SourceLevels';
import { SourceOriginals } from '../sources/SourceOriginals';
import { Sources } from '../sources/Sources';
import type { Library, StoredImage } from '../library/types';

/** The library without the means to serve it, which is all that most commands need. */
export async function openLibrary(settings: Settings): Promise<Library> {
  await makeFolder(settings.dataDir, 0o700).catch((cause: unknown) => {
    throw new CropUpError(
      'invalid_setting',
      `CROPUP_DATA_DIR: cannot create ${settings.dataDir} (${codeOf(cause)}).`,
    );
  });
  const db = await openOwnDatabase(settings);
  const storage = await openStorage(settings);
  const suggest = affordableSuggestions(settings);
  const { memory, suggester } = shareMemory({ ...settings, suggest }, await openSuggester(suggest));
  const { diskBytes, memoryBytes } = settings.cache;
  const sources = new Sources(settings);
  const mend = (image: StoredImage) => mendBeforeUse(library, image);
  const library: Library = {
    settings,
    db,
    storage,
    sources,
    levels: new SourceLevels(storage, settings.cache.levelBytes, new SourceOriginals(db, sources)),
    queue: new RenderQueue(settings.limits),
    workspace: { memory, temp: new TempFolder(path.join(settings.dataDir, 'tmp')) },
    records: new RecordCache(db, settings, mend),
    mend,
    suggester,
    // A final is of no use without a cache to keep it.
    finals:
      settings.delivery.refine && (diskBytes > 0 || memoryBytes > 0) ? new FinalMaker(memory) : undefined,
  };
  return library;
}

async function openSuggester(mode: Settings['suggest']) {
  if (mode === 'off') return undefined;
  const { createSuggester } = await import('../suggest/createSuggester');
  return createSuggester({
    mode,
    onError: (error) => log.warn('A suggestion was made from less than usual.', error),
  });
}

export async function closeLibrary(library: Library): Promise<void> {
  library.records.close();
  library.suggester?.close();
  library.storage.close();
  library.sources.close();
  closeDecodeWorkers();
  await library.db.close();
}
