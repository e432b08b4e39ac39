import { notFound } from '../library/find';
import { findMended, getImage } from '../library/getImage';
import type { CachedImage, ImageName } from '../library/RecordCache';
import { sourceWithPrefixOf } from '../settings/sources';
import { CropUpError, isCropUpError } from '../support/errors';
import { idInSrc, pathKeyOf } from '../crop/pathKey';
import { checkFile } from './checkFile';
import { expiring, type Check } from './CheckSchedule';
import { isNoPicture } from './intake/takeIn';
import type { Place } from './Sources';
import { ALLOW_FETCH, type BeforeFetch, type MountedLibrary } from './types';

/**
 * A picture that can be shown. A source's file is first taken in if it is new, changed or gone, so this may download
 * and write. Without `beforeFetch`, an origin is not asked for a picture that is new.
 */
export async function findCurrent(
  library: MountedLibrary,
  name: ImageName,
  beforeFetch?: BeforeFetch,
): Promise<CachedImage | undefined> {
  const id = 'src' in name ? idInSrc(name.src) : undefined;
  if (!id) return findNamed(library, name, beforeFetch);
  // A picture with that very path comes first, but no origin is asked for one.
  return (await findNamed(library, name)) ?? findNamed(library, { id }, beforeFetch);
}

async function findNamed(
  library: MountedLibrary,
  given: ImageName,
  beforeFetch?: BeforeFetch,
  followsLinks = true,
): Promise<CachedImage | undefined> {
  const { sources } = library;
  const asked = 'src' in given ? sources.locate(given.src) : undefined;
  const name = asked ? { src: asked.path } : given;
  let entry = await findMended(library, name);
  const isUpload = entry !== undefined && entry.record.source === undefined;
  if (entry && isUpload && (!asked || pathKeyOf(asked.path) === pathKeyOf(entry.record.path))) return entry;

  let until = Infinity;
  const checked = new Set<string>();
  // The path that was asked for may be a former one, or another spelling, and have a file of its own.
  for (const placeNow of [() => asked, () => entry && sources.placeOf(entry.record)]) {
    const place = placeNow();
    if (!place || checked.has(place.path)) continue;
    checked.add(place.path);
    const result = await checkOrRefuse(library, place, entry, beforeFetch);
    if (isCropUpError(result?.error, 'name_conflict')) return undefined;
    until = Math.min(until, result?.until ?? Infinity);
    if (result?.leadsTo !== undefined) {
      const linked = followsLinks
        ? await findNamed(library, { src: result.leadsTo }, beforeFetch, false)
        : undefined;
      return linked && expiring(linked, until);
    }
    entry = await findMended(library, name);
  }
  // An exclusion holds at once, also while the source is away.
  const place = entry && sources.placeOf(entry.record);
  return entry && !entry.record.missing && !place?.source.isExcluded(place.name)
    ? expiring(entry, until)
    : undefined;
}

async function checkOrRefuse(
  library: MountedLibrary,
  place: Place,
  entry?: CachedImage,
  beforeFetch?: BeforeFetch,
): Promise<Check | undefined> {
  const copy = entry?.record.missing ? undefined : entry;
  // A visitor must not get round the limit on fetches by naming a fallback or a watermark.
  if (!place.source.list && !beforeFetch && copy?.record.path !== place.path) return undefined;
  const result = await checkFile(library, place, copy, beforeFetch);
  const { error } = result;
  if (!error || isNoPicture(error)) return result;
  // The picture of the other spelling would be the wrong one. Of a private one, nothing is told.
  const isWrongPicture = isCropUpError(error, 'name_conflict');
  if (!entry?.record.private && (!copy || isWrongPicture)) throw error;
  return result;
}

/** The error for a name that gave no picture. It is the same for one that the caller may not see. */
export async function noPictureAt({ sources }: MountedLibrary, name: ImageName): Promise<CropUpError> {
  if ('id' in name) return notFound(name.id);
  const place = sources.locate(name.src);
  const advice = await place?.source.adviceFor?.(place.name).catch(() => undefined);
  const error = notFound(name.src);
  return advice ? new CropUpError(error.code, `${error.message} ${advice}`) : error;
}

/** Takes in any change to a picture's file. One whose file cannot be used can still be edited. */
export async function checkFileOf(library: MountedLibrary, id: string): Promise<void> {
  await findCurrent(library, { id }, ALLOW_FETCH).catch(() => {});
}

/** As `getImage`, for someone who is about to look at the picture, and so must get what its source has now. */
export async function getCurrentImage(library: MountedLibrary, id: string, options = { inTrashToo: false }) {
  const image = await getImage(library, id, options);
  if (image.record.source === undefined || image.record.deletedAt) return image;
  await checkFileOf(library, id);
  return getImage(library, id, options);
}

/** Takes in the file that a folder with no prefix may have at a path, so that the path is then seen to be taken. */
export async function checkBeforeTaking(library: MountedLibrary, path: string): Promise<void> {
  const isInRoot =
    !sourceWithPrefixOf(library.settings.sources.mounted, path) && library.sources.locate(path);
  // A file that cannot be served stands in nobody's way.
  if (isInRoot) await findCurrent(library, { src: path }).catch(() => {});
}
