import { Readable } from 'node:stream';
import type { OriginalFile } from '../render/types';
import { originalKey } from '../store/files/Storage';
import type { Library } from './types';

/** `undefined` if the storage has lost it. The file of a source is checked whole first, since it may have changed. */
export async function streamOriginal(
  { storage, levels }: Library,
  file: OriginalFile,
): Promise<Readable | undefined> {
  if (!file.inSource) return storage.stream(originalKey(file.id));
  return Readable.from([await levels.readOriginal(file)], { objectMode: false });
}
