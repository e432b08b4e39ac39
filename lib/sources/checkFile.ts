import type { StoredImage } from '../library/types';
import type { Answer, Check } from './CheckSchedule';
import { markMissing, pictureAt } from './intake/markMissing';
import { findSourceImage } from './intake/sourceImages';
import { takeIn } from './intake/takeIn';
import { requireFiles, type FoundFile } from './Source';
import type { Place } from './Sources';
import type { BeforeFetch, MountedLibrary } from './types';

const fingerprintOf = (checksum: string, { stamp, sidecar }: FoundFile) =>
  `${checksum}\n${stamp}\n${sidecar?.stamp}`;

/** Brings the library in line with what a source has at one place, if that is due. `copy` is the picture known there. */
export function checkFile(
  library: MountedLibrary,
  place: Place,
  copy?: StoredImage,
  beforeFetch?: BeforeFetch,
): Promise<Check> {
  const { source, name, path } = place;
  const schedule = library.sources.scheduleOf(source);
  return schedule.check(path, {
    hasCopy: copy !== undefined,
    beforeFetch: source.kind === 'origin' ? beforeFetch : undefined,
    async ask(holdBackCopy, last) {
      // The usual case needs no database and no place in the queue. An origin may send the whole file.
      if (source.list && copy && last?.fingerprint?.startsWith(copy.file.checksum)) {
        const found = await source.find(name, { withSidecar: true });
        if (found && fingerprintOf(copy.file.checksum, found) === last.fingerprint)
          return { fingerprint: last.fingerprint };
        holdBackCopy();
      }
      return schedule.queued(() => askSource(library, place, holdBackCopy));
    },
  });
}

async function askSource(library: MountedLibrary, place: Place, holdBackCopy: () => void): Promise<Answer> {
  const { source, name, path } = place;
  const known = source.list ? null : await findSourceImage(library, path);
  if (known?.trashed) return {};
  const found = await source.find(name, {
    withSidecar: true,
    stamp: known?.path === path ? known.stamp : null,
  });
  holdBackCopy();

  if (!found) {
    if (await pictureAt(library, place)) await requireFiles(source).then(() => markMissing(library, place));
    return {};
  }
  await takeIn(library, source, found, 'visitor');
  const image = await findSourceImage(library, path);
  // The file of a picture in the trash has not been read.
  const fingerprint =
    image?.stamp === found.stamp ? fingerprintOf(image.original.checksum, found) : undefined;
  return { fingerprint, freshMs: found.freshMs };
}
