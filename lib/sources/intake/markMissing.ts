import { foldText } from '../../crop/pathKey';
import { isCropUpError } from '../../support/errors';
import { departureOf } from '../moves/departures';
import { passEdits, passEditsToCopy } from '../moves/passOnEdits';
import { requireFiles } from '../requireFiles';
import type { FoundFile } from '../Source';
import { placeIn, type Place } from '../Sources';
import type { MountedLibrary } from '../types';
import { isBehind } from './replicas';
import { findSourceImage, setMissing } from './sourceImages';

/** Whether a place only leads, through a link or a doubled slash, to a file that has a name of its own. */
export const isLinkTo = ({ name }: Place, found: FoundFile): boolean =>
  foldText(found.name) !== foldText(name);

/** The picture that was at exactly this place, if it is not yet known to be missing. */
export async function pictureAt(library: MountedLibrary, { source, path }: Place) {
  const image = await findSourceImage(library, path);
  return image?.path === path && image.source === source.name && !image.missing ? image : undefined;
}

/** For a file that its source no longer has, or that is a link to `target`. The picture and its edits stay. */
export async function markMissing(library: MountedLibrary, place: Place, target?: FoundFile): Promise<void> {
  const image = await pictureAt(library, place);
  if (!image || (await isBehind(place, image))) return;
  const linked = target && (await pictureAt(library, placeIn(place.source, target.name)));
  if (linked?.original.checksum !== image.original.checksum) await passEditsToCopy(library, image);
  // Whoever trashed a second name of a picture meant to keep the first.
  else if (!image.trashed) await passEdits(library, departureOf(image), linked, true);
  await setMissing(library, place, image, true);
}

/** Asks one source about some of its places, and gives the number of files that are gone. */
export async function markMissingIfGone(
  library: MountedLibrary,
  places: Place[],
  signal?: AbortSignal,
): Promise<number> {
  const gone: [Place, FoundFile?][] = [];
  for (const place of places) {
    if (signal?.aborted) break;
    const found = await findIfReadable(library, place);
    if (found !== 'unreadable' && (!found || isLinkTo(place, found))) gone.push([place, found]);
  }
  // Afterwards, since the source may have been unmounted in the meantime.
  if (gone[0]) await requireFiles(library.db, gone[0][0].source);
  for (const [place, target] of gone) if (!signal?.aborted) await markMissing(library, place, target);
  return gone.length;
}

async function findIfReadable(library: MountedLibrary, { source, name, path }: Place) {
  const stamp = (await findSourceImage(library, path))?.stamp;
  return source.find(name, { stamp }).catch(async (error: unknown) => {
    if (!isCropUpError(error, 'source_unavailable')) throw error;
    // If the rest can be reached, only the file's folder is closed.
    await requireFiles(library.db, source);
    return 'unreadable' as const;
  });
}
