import { pathKeyOf } from '../../crop/pathKey';
import { findAtPath } from '../../library/find';
import { placeIn } from '../Sources';
import type { MountedLibrary } from '../types';
import { sourceWithPrefixOf } from '../../settings/sources';
import { isNamedLikeAPicture } from '../../store/files/fileNames';
import type { FoundFile, Source } from '../Source';
import { CropUpError, isCropUpError, quote, type ErrorCode } from '../../support/errors';
import { checkPath } from '../../support/picturePaths';
import { isFileProblem } from '../../support/problems';
import { isAnotherFile } from '../moves/departures';
import { findPast } from '../moves/findPast';
import { hideIfMovedHere } from '../moves/passOnEdits';
import { isKnownStamp, withStamp } from '../stamps';
import { markMissing } from './markMissing';
import { isBehind } from './replicas';
import { examine, readPicture, type Arrival, type Asker } from './readPicture';
import { addPicture, changePicture, movePicture } from './saveFile';
import { followSidecar } from './sidecars';
import { forgetSkipped, noteSkipped, refusalStamp, skippedId, wasRefused } from './skippedFiles';
import { findSourceImage, setMissing, type SourceImage } from './sourceImages';

/** What only another file, or other limits, can change. */
const LASTING = /^(unsupported_format|empty_file|damaged_file|too_many_pixels|too_many_frames)$/;

const conflict = (message: string) => new CropUpError('name_conflict', message);

export const isNoPicture = (error: unknown): boolean =>
  isCropUpError(error, 'unsupported_format') || isCropUpError(error, 'empty_file');

/**
 * Brings the library in line with one file of a source, reading it only if its stamp is new. Rejects with the
 * reason if it cannot be used, and the picture that the path had then stays as it was.
 */
export async function takeIn(
  library: MountedLibrary,
  source: Source,
  found: FoundFile,
  asker: Asker,
): Promise<void> {
  const place = placeIn(source, found.name);
  const skipped = await library.db.prisma.skippedFile.findUnique({ where: { id: skippedId(place.path) } });
  if (skipped && wasRefused(library, found, skipped.stamp)) {
    const code = (skipped.code ?? 'unsupported_format') as ErrorCode;
    throw new CropUpError(code, skipped.message ?? 'It is no picture.');
  }
  try {
    await update(library, { place, found, asker });
    if (skipped) await forgetSkipped(library, place.path);
  } catch (error) {
    if (!isFileProblem(error)) throw error;
    const problem = isNoPicture(error) && !isNamedLikeAPicture(found.name) ? undefined : error;
    const earlier = skipped?.code === (problem?.code ?? null) ? skipped.stamp : undefined;
    const stamp = LASTING.test(error.code) ? refusalStamp(library, found, earlier) : undefined;
    await noteSkipped(library, place, { problem, stamp });
    throw error;
  }
}

async function update(library: MountedLibrary, arrival: Arrival): Promise<void> {
  const { place, found } = arrival;
  const known = await findSourceImage(library, place.path);
  if (found.key) await requireOnlyKey(arrival, known);
  const isInPlace = known?.path === place.path && known.source === place.source.name;
  if (!isInPlace && (await isSecondSpelling(library, arrival, known))) return;

  if (isInPlace && isKnownStamp(known.stamp, found.stamp)) await noteStamp(library, known, found);
  else if (!isInPlace || !known.trashed) await readAndSave(library, arrival, known);
  else if (!known.missing) await compareInTrash(library, arrival, known);
  const image = await findSourceImage(library, place.path);
  if (!image) return;
  // A file with the same name in other letter case may have been quicker.
  if (image.path !== place.path) return void (await isSecondSpelling(library, arrival, image));
  // In the trash another file is not taken in, so the picture's own is still missing and it can be erased.
  if (image.missing && isKnownStamp(image.stamp, found.stamp) && !(await isBehind(place, image))) {
    await hideIfMovedHere(library, arrival, image);
    await setMissing(library, place, image, false);
  }
  if (!image.trashed) await followSidecar(library, place.source, found, image);
}

async function readAndSave(
  library: MountedLibrary,
  arrival: Arrival,
  known: SourceImage | null,
): Promise<void> {
  const { place, found } = arrival;
  const { formerPath, save } = library.db.prisma;
  if (!known) {
    // A newer copy of the folder may have the file at another path already.
    const former = await formerPath.findUnique({
      where: { pathKey: pathKeyOf(place.path) },
      include: { image: true },
    });
    if (former && (await isBehind(place, former.image))) return;
    const picture = await readPicture(library, found);
    const past = await findPast(library, arrival, picture.checksum);
    const movedFrom = past.departure?.picture;
    if (movedFrom) await movePicture(library, arrival, movedFrom);
    // Another copy of the file may have claimed that picture meanwhile.
    if (movedFrom && (await findSourceImage(library, place.path))) return;
    return addPicture(library, arrival, await examine(library, picture, arrival), past);
  }
  const picture = await readPicture(library, found);
  const { checksum } = picture;
  if (checksum !== known.original.checksum) {
    const wasItsFile = () => save.findFirst({ where: { imageId: known.id, original: { checksum } } });
    if ((await isBehind(place, known)) && (await wasItsFile())) return;
    const past = await findPast(library, arrival, checksum, known);
    return changePicture(library, arrival, known, await examine(library, picture, arrival), past);
  }
  if (known.path !== place.path || known.source !== place.source.name)
    return movePicture(library, arrival, known);
  await noteStamp(library, known, found);
}

/** A picture in the trash takes no other file until it is restored, so its own is missing. */
async function compareInTrash(library: MountedLibrary, { place, found }: Arrival, known: SourceImage) {
  if (await isAnotherFile(found, known)) await markMissing(library, place);
  else await noteStamp(library, known, found);
}

async function noteStamp({ db }: MountedLibrary, { id, originalId, stamp }: SourceImage, found: FoundFile) {
  if (stamp?.split('\n').includes(found.stamp)) return;
  await db.prisma.image.updateMany({
    where: { id, originalId },
    data: { stamp: withStamp(stamp, found.stamp) },
  });
}

/** Of `a/b.jpg` and `a//b.jpg` in one bucket, the first has the path. */
async function requireOnlyKey({ place, found }: Arrival, known: SourceImage | null): Promise<void> {
  const rival = await place.source.find(place.name, { stamp: known?.stamp });
  if (!rival || rival.key === found.key) return;
  throw conflict(
    `The key ${quote(found.key ?? '')} differs only in its slashes from ${quote(rival.key ?? rival.name)}. Rename it.`,
  );
}

/** Rejects if the file cannot have its path. `true` if an origin only answers to several spellings of one file. */
async function isSecondSpelling(
  library: MountedLibrary,
  { place, found }: Arrival,
  known: SourceImage | null,
) {
  const { db, settings, sources } = library;
  if (checkPath(place.path) !== place.path)
    throw conflict('Its name has a backslash, or starts with "~/". Rename it.');
  const owner = sourceWithPrefixOf(sources.all, place.path) ?? place.source;
  if (owner !== place.source) throw conflict(`The source ${quote(owner.name)} has this prefix.`);
  const holder = await findAtPath(db.prisma, settings.site, place.path);
  if (holder && holder.record.source === undefined)
    throw conflict('An uploaded picture has this path. Move that one to the trash, or rename the file.');

  const rival = known?.source === place.source.name ? sources.placeOf(known) : undefined;
  if (!known || !rival) return false;
  if (
    !place.source.list &&
    (await readPicture(library, found)).checksum === known.original.checksum &&
    !known.missing
  )
    return true;
  if ((await place.source.find(rival.name, { stamp: known.stamp }))?.name !== rival.name) return false;
  throw conflict(
    `Its name differs only in letter case, or in how accents are written, from ${quote(known.path)}, and CropUp takes the two as one. Rename it.`,
  );
}
