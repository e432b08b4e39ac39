import { isCropUpError } from '../../support/errors';
import { requireFiles } from '../Source';
import type { Place } from '../Sources';
import type { MountedLibrary } from '../types';
import { passEditsToCopy } from './moves';
import { findSourceImage, setMissing } from './sourceImages';

/** The picture that was at exactly this place, if it is not yet known to be missing. */
export async function pictureAt(library: MountedLibrary, { source, path }: Place) {
  const image = await findSourceImage(library, path);
  return image?.path === path && image.source === source.name && !image.missing ? image : undefined;
}

/** For a file that its source no longer has. The picture and its edits stay. */
export async function markMissing(library: MountedLibrary, place: Place): Promise<void> {
  const image = await pictureAt(library, place);
  if (!image) return;
  await passEditsToCopy(library, image);
  await setMissing(library, image, true);
}

/** Asks one source about some of its places, and gives the number of files that are gone. */
export async function markMissingIfGone(
  library: MountedLibrary,
  places: Place[],
  signal?: AbortSignal,
): Promise<number> {
  const gone: Place[] = [];
  for (const place of places) if (!signal?.aborted && (await isGone(place))) gone.push(place);
  // Afterwards, since the source may have been unmounted in the meantime.
  if (gone[0]) await requireFiles(gone[0].source);
  for (const place of gone) if (!signal?.aborted) await markMissing(library, place);
  return gone.length;
}

const isGone = ({ source, name }: Place) =>
  source.find(name).then(
    (found) => !found,
    async (error: unknown) => {
      if (!isCropUpError(error, 'source_unavailable')) throw error;
      // If the rest can be reached, only the file's folder is closed.
      await requireFiles(source);
      return false;
    },
  );
