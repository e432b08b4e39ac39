import type { Suggestion } from '../crop';
import { prepareFile } from '../render/prepare';
import type { SourceFile } from '../render/types';
import type { Transaction } from '../store/db/types';
import { levelsPrefix, originalKey } from '../store/files/Storage';
import { newId, sha256Async } from '../support/crypto';
import { toCropUpError } from '../support/errors';
import { log } from '../support/log';
import type { Library } from './types';

/** Called only once there is room to decode, so that waiting uploads hold no memory. */
export type ReadBytes = () => Promise<Buffer>;

export interface NewOriginal {
  file: SourceFile;
  suggestion: Suggestion | null;
  /** The detector was busy, so the suggestion is still to be made. */
  isSuggestionOwed: boolean;
  /** Adds its row. */
  insert(db: Transaction): Promise<unknown>;
}

/** Checks and stores a file, then lets `use` give it a record. If that fails, the file is taken out again. */
export async function withNewOriginal<T>(
  library: Library,
  read: ReadBytes,
  { suggest }: { suggest: boolean },
  use: (original: NewOriginal) => Promise<T>,
): Promise<T> {
  const suggester = suggest ? library.suggester : undefined;
  suggester?.warmUp();
  const { file, size, placeholder, sample } = await library.queue.run('upload', async () => {
    const bytes = await read();
    const { facts, levels, placeholder, sample } = await prepareFile(bytes, library.settings.limits);
    const stored = { ...facts, id: newId(), checksum: await sha256Async(bytes) };
    const input = suggester && (await sample());
    await library.storage.write(originalKey(stored.id), bytes, { durable: true });
    await library.levels.store(stored.checksum, 1, levels);
    return { file: stored, size: bytes.length, placeholder, sample: input };
  });

  const data = { ...file, bytes: size, placeholder, pages: file.pages && JSON.stringify(file.pages) };
  try {
    const make = suggester && sample && (() => suggester.suggest(sample));
    const suggestion = make && (await (library.backlog ? library.backlog.unlessBusy(make) : make()));
    return await use({
      file,
      suggestion: suggestion ?? null,
      isSuggestionOwed: Boolean(make && !suggestion),
      insert: (db) => db.original.create({ data }),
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
  if (users.length > 0) return;
  for await (const { key } of storage.list(levelsPrefix(checksum))) await storage.remove(key);
}
