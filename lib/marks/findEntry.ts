import { pathKeyOf } from '../crop/pathKey';
import type { EditedPicture } from './editsFormat';
import type { Entries } from './readEditsFile';

const byChecksum = new WeakMap<Entries, Map<string | undefined, EditedPicture>>();

/** For a copy under another name, such as a bundler makes. Of several such entries, the first in the file counts. */
export function entryWithChecksum(entries: Entries, checksum: string): EditedPicture | undefined {
  if (!byChecksum.has(entries))
    byChecksum.set(
      entries,
      new Map([...entries.values()].reverse().map((entry) => [entry.suggestion?.checksum, entry])),
    );
  return byChecksum.get(entries)?.get(checksum);
}

/** For a file in no known folder of pictures: the entry with which its path ends, unless another is for its bytes. */
export function entryForFile(entries: Entries, file: string, checksum: string): EditedPicture | undefined {
  const parts = pathKeyOf(file).split('/');
  const named = parts.flatMap((_, index) => entries.get(parts.slice(index).join('/')) ?? []);
  const mayBeItsOwn = ({ suggestion }: EditedPicture) => !suggestion || suggestion.checksum === checksum;
  return named.find(mayBeItsOwn) ?? entryWithChecksum(entries, checksum) ?? named[0];
}
