import { turnedTo } from '../../crop/turn';
import { commit, lockedImage } from '../../library/commit';
import { WITH_ORIGINAL } from '../../library/records';
import type { ImageState } from '../../library/types';
import { writeState } from '../../library/writeState';
import { isTouched } from '../../marks/touched';
import { valuesOf } from '../../marks/wantedState';
import { SOURCE_AUTHOR, type SourceImage } from '../intake/sourceImages';
import { isSourceFault } from '../Source';
import type { MountedLibrary } from '../types';
import type { Arrival } from '../intake/readPicture';
import { departureOf, findDepartures, isHiddenState, type Departure } from './departures';
import { best, commonEnding, likeliestTwins } from './endings';
import { LONGEST_MOVE_MS, findPast, pastOf } from './findPast';

/** A bucket moves a file by copying and then deleting it, and the copy may have been seen in between. */
export async function passEditsToCopy(library: MountedLibrary, gone: SourceImage): Promise<void> {
  const isHidden = gone.trashed || gone.private;
  if (!isHidden && !isTouched(gone)) return;
  // An equal file that was there before the picture was edited, or hidden, has been a picture of its own.
  const since = Math.max(
    Date.now() - LONGEST_MOVE_MS,
    (isHidden ? await hiddenSince(library, gone) : gone.updatedAt).getTime(),
  );
  const cameAfter = (time: Date) => ({ action: { in: ['find', 'change'] }, createdAt: { gt: time } });
  const copies = await likeliestTwins(gone.path, (where, take) =>
    library.db.prisma.image.findMany({
      where: {
        original: { checksum: gone.original.checksum, inSource: true },
        // By `trashed`, SQLite would go through every picture and not start from the checksum.
        ...{ ...where, deletedAt: null, missing: false, id: { not: gone.id } },
        saves: { some: cameAfter(new Date(since)) },
      },
      orderBy: { seq: 'desc' },
      include: { ...WITH_ORIGINAL, saves: { where: cameAfter(gone.updatedAt), take: 1 } },
      take,
    }),
  );

  const present = [];
  for (const copy of copies) {
    const place = library.sources.placeOf(copy);
    const found = await place?.source
      .find(place.name, { stamp: copy.stamp })
      .catch((error: unknown) => (isSourceFault(error) ? undefined : Promise.reject(error)));
    if (place && found) present.push({ copy, place, found });
  }
  const likeliest = best(present, ({ copy }) => commonEnding(copy.path, gone.path));
  for (const { copy, ...arrival } of likeliest) {
    const { departure } = await findPast(library, arrival, gone.original.checksum, copy);
    const isCertain = likeliest.length === 1 && departure?.picture?.id === gone.id && copy.saves.length > 0;
    await passEdits(library, departureOf(gone), copy, isCertain);
  }
}

async function hiddenSince({ db }: MountedLibrary, { id: imageId }: SourceImage): Promise<Date> {
  const saves = await db.prisma.save.findMany({ where: { imageId }, orderBy: { version: 'asc' } });
  const lastShown = saves.findLastIndex((save) => !save.private && save.action !== 'trash');
  return saves[lastShown + 1]?.createdAt ?? new Date();
}

/** All of them, if it is certain and nobody has edited `to`. Otherwise only the stricter privacy, with a review. */
export async function passEdits(
  library: MountedLibrary,
  from: Departure,
  to: SourceImage,
  isCertain: boolean,
): Promise<void> {
  const { edits = {}, isReviewed } = pastOf(from);
  const isHidden = isHiddenState(from);
  if (!isHidden && !(isCertain && isTouched(from.state))) return;
  await commit(library, async (db) => {
    const before = await lockedImage(library, db, to.id, { inTrashToo: true });
    const { record, file } = before;
    if (record.deletedAt || file.id !== to.originalId) return before;
    const write = { before, file, action: 'move', author: SOURCE_AUTHOR } as const;
    if (isCertain && !isTouched(before)) {
      const values = valuesOf(edits, before.fileDescription);
      const state: ImageState = { ...turnedTo(record, values.rotation ?? 0), ...values };
      return writeState(library, db, {
        ...write,
        state,
        isReviewed,
        ...(from.wasInTrash && { action: 'trash' }),
      });
    }
    if (!isHidden || record.private) return before;
    return writeState(library, db, { ...write, state: { ...record, private: true }, isReviewed: false });
  });
}

/** A missing picture gets its file back, unless this is an equal one that was hidden and has just been moved here. */
export async function hideIfMovedHere(
  library: MountedLibrary,
  { place, found }: Arrival,
  missing: SourceImage,
) {
  const since = new Date(Math.max(found.changedAt ?? Date.now(), missing.reportedAt?.getTime() ?? 0));
  const search = { arrival: place, checksum: missing.original.checksum, since, exceptId: missing.id };
  const { departures } = await findDepartures(library, search);
  const hidden = departures.find((each) => !each.isFollowed && isHiddenState(each));
  if (hidden) await passEdits(library, hidden, missing, false);
}
