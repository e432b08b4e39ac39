import type { StoredImage } from '../library/types';
import type { Answer, Check } from './CheckSchedule';
import { isLinkTo, markMissing, pictureAt } from './intake/markMissing';
import { findSourceImage } from './intake/sourceImages';
import { takeIn } from './intake/takeIn';
import { requireFiles } from './requireFiles';
import type { FoundFile } from './Source';
import { placeIn, type Place } from './Sources';
import { isKnownStamp } from './stamps';
import type { BeforeFetch, MountedLibrary } from './types';

const fingerprintOf = (checksum: string, { name, stamp, sidecar }: FoundFile) =>
  `${checksum}\n${name}\n${stamp}\n${sidecar?.stamp}`;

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
    async ask(holdBackCopy, { seen } = {}) {
      // The usual case needs no database and no place in the queue. An origin may send the whole file.
      if (source.list && copy && seen?.fingerprint.startsWith(copy.file.checksum)) {
        const found = await source.find(name, { withSidecar: true, stamp: seen.stamp });
        if (found && fingerprintOf(copy.file.checksum, found) === seen.fingerprint) return { seen };
        holdBackCopy();
      }
      return schedule.queued(() => askSource(library, place, holdBackCopy));
    },
  });
}

async function askSource(library: MountedLibrary, place: Place, holdBackCopy: () => void): Promise<Answer> {
  const { source, name, path } = place;
  const known = await findSourceImage(library, path);
  if (known?.trashed && !source.list) return {};
  const found = await source.find(name, {
    withSidecar: true,
    stamp: known?.path === path ? known.stamp : null,
  });
  holdBackCopy();

  if (!found) {
    if (await pictureAt(library, place))
      await requireFiles(library.db, source).then(() => markMissing(library, place));
    return {};
  }
  if (isLinkTo(place, found)) {
    // By its name alone, a file with another key would not be found.
    if (found.key || (await pictureAt(library, place))) {
      await takeIn(library, source, found, 'visitor');
      await markMissing(library, place, found);
    }
    // A path that is in the trash stays closed.
    return known?.trashed ? {} : { leadsTo: placeIn(source, found.name).path };
  }
  await takeIn(library, source, found, 'visitor');
  const image = await findSourceImage(library, path);
  // The file of a picture in the trash has not been read.
  if (!image || !isKnownStamp(image.stamp, found.stamp)) return { freshMs: found.freshMs };
  return {
    seen: { fingerprint: fingerprintOf(image.original.checksum, found), stamp: found.stamp },
    freshMs: found.freshMs,
  };
}
