import type { Description, Suggestion } from '../crop';
import type { FileLimits } from '../render/decoders/inspect';
import type { MemoryLease } from '../render/memory/MemoryLease';
import { runLeased } from './runLeased';
import { prepareFile } from '../render/prepare';
import type { OriginalFile } from '../render/types';
import type { Transaction } from '../store/db/types';
import { levelsPrefix, originalKey, type Storage } from '../store/files/Storage';
import type { SuggestInput } from '../render/suggestInput';
import type { DetectorError } from '../suggest/DetectorError';
import type { Suggester } from '../suggest/types';
import { newId, sha256Async } from '../support/crypto';
import { toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { NO_DESCRIPTION, serialiseDescription } from './description';
import { describeFile } from './fileDescription';
import { factColumns } from './records';
import type { Library, SharedSuggester } from './types';

/** Called only once there is room to decode, so that waiting uploads hold no memory. */
export type ReadBytes = () => Promise<Buffer>;

export interface NewOriginal {
  file: OriginalFile;
  description: Description;
  suggestion: Suggestion | null;
  /** The detector was busy or failed, so the suggestion is still to be made. */
  isSuggestionOwed: boolean;
  /** Adds its row. */
  insert(db: Transaction): Promise<unknown>;
}

/** Checks and stores a file, then lets `use` give it a record. If that fails, the file is taken out again. */
export async function withNewOriginal<T>(
  library: Library,
  read: ReadBytes,
  { suggest, wasAccepted, leavesUnread }: { suggest: boolean; wasAccepted?: boolean; leavesUnread?: boolean },
  use: (original: NewOriginal) => Promise<T>,
): Promise<T> {
  const suggester = suggest ? library.suggester : undefined;
  const limits = { ...library.settings.limits, wasAccepted };
  const { file, description, data, sample } = await runLeased(library, 'upload', (lease) =>
    storeFile(library, read, limits, suggester, lease),
  );

  try {
    return await use({
      file,
      description: leavesUnread ? NO_DESCRIPTION : description,
      ...(suggester && sample
        ? await trySuggesting(library, suggester, sample)
        : { suggestion: null, isSuggestionOwed: false }),
      insert: (db) => db.original.create({ data: { ...data, ...(leavesUnread && { description: null }) } }),
    });
  } catch (error) {
    const removing = removeUnusedFiles(library, file).catch((cause: unknown) =>
      log.warn('Cannot remove the file of a failed upload.', cause),
    );
    // A database that is away would keep the caller waiting a second time.
    if (toCropUpError(error).code !== 'unavailable') await removing;
    throw error;
  }
}

/** A command waits for the detector. An upload does not, or a batch of them would. */
async function trySuggesting({ isInteractive }: Library, suggester: SharedSuggester, sample: SuggestInput) {
  try {
    const suggestion = await (isInteractive
      ? suggester.suggestUnlessBusy(sample)
      : suggester.suggest(sample));
    return { suggestion: suggestion ?? null, isSuggestionOwed: !suggestion };
  } catch (error) {
    log.warn('The detector failed, so a suggestion is left for later.', error);
    return { suggestion: (error as DetectorError).fallback ?? null, isSuggestionOwed: true };
  }
}

async function storeFile(
  library: Library,
  read: ReadBytes,
  limits: FileLimits,
  suggester: Suggester | undefined,
  lease: MemoryLease,
) {
  suggester?.warmUp();
  const bytes = await read();
  await lease.claim(bytes.length);
  const { levels, placeholder, sample, ...prepared } = await prepareFile(bytes, limits, lease);
  const { facts, description } = describeFile(bytes, prepared);
  const names = { id: newId(), checksum: await sha256Async(bytes) };
  const file: OriginalFile = { ...facts, ...names };
  const input = suggester && (await sample());
  await library.storage.write(originalKey(file.id), bytes, { durable: true });
  await library.levels.store(file, 1, levels);
  const data = {
    ...factColumns(facts),
    ...names,
    bytes: bytes.length,
    placeholder,
    description: serialiseDescription(description),
  };
  return { file, description, data, sample: input };
}

/** Asks the database first: a commit that seemed to fail may have gone through, and equal files share levels. */
export async function removeUnusedFiles(
  { db, storage }: Library,
  { id, checksum }: { id: string; checksum: string },
) {
  // Under the lock, which a commit that is still on its way holds.
  const users = await db.write(({ original }) =>
    original.findMany({ where: { checksum }, select: { id: true } }),
  );
  if (users.some((user) => user.id === id)) return;
  await storage.remove(originalKey(id));
  if (users.length === 0) await removeLevels(storage, checksum);
}

export async function removeLevels(storage: Storage, checksum: string): Promise<void> {
  for await (const { key } of storage.list(levelsPrefix(checksum))) await storage.remove(key);
}
