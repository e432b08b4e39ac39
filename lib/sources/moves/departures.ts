import { WITH_ORIGINAL } from '../../library/records';
import { isTouched } from '../../marks/touched';
import type { ImageRow, OriginalRow, SaveRow } from '../../store/db/types';
import { sha256Async } from '../../support/crypto';
import type { SourceImage } from '../intake/sourceImages';
import { requireFiles } from '../requireFiles';
import { isSourceFault, type FoundFile } from '../Source';
import { nameInSource, type Place } from '../Sources';
import { isKnownStamp } from '../stamps';
import type { MountedLibrary } from '../types';
import { likeliestTwins } from './endings';

/** A file that has left its path. */
export interface Departure {
  /** The picture as it was then. */
  state: (ImageRow | SaveRow) & { original: OriginalRow };
  wasInTrash: boolean;
  /** When it was seen to have left. `Infinity` if that is only now. */
  at: number;
  /** Set if its picture has no file now, and so can follow this one. */
  picture?: SourceImage;
  /** Its picture has followed another equal file already. */
  isFollowed?: boolean;
}

export const departureOf = (picture: SourceImage): Departure => ({
  state: picture,
  wasInTrash: picture.trashed,
  at: Infinity,
});

export const isHiddenState = ({ state, wasInTrash }: Departure): boolean =>
  wasInTrash || state.private === true;

/** What is looked for: a file with this checksum that has left since then, other than from the picture `exceptId`. */
export interface Search {
  arrival: Place;
  checksum: string;
  since: Date;
  exceptId?: string;
}

const PICTURES_READ = 20;

/** `isPublicElsewhere` says that an equal file is still at its path, and not hidden there. */
export async function findDepartures(library: MountedLibrary, search: Search) {
  const { arrival, checksum, since, exceptId } = search;
  const departures = await fromHistory(library, search);
  let isPublicElsewhere = false;
  const twins = await likeliestTwins(arrival.path, (where, take) =>
    library.db.prisma.image.findMany({
      where: {
        original: { checksum, inSource: true },
        id: { not: exceptId },
        AND: [where, { OR: [{ missing: false }, { reportedAt: { gte: since } }] }],
      },
      orderBy: [{ private: 'desc' }, { trashed: 'desc' }, { missing: 'desc' }, { version: 'desc' }],
      include: WITH_ORIGINAL,
      take,
    }),
  );
  for (const twin of twins) {
    const fate = await fateOf(library, twin, arrival);
    const at = twin.missing ? (twin.reportedAt?.getTime() ?? 0) : Infinity;
    if (fate === 'there') isPublicElsewhere ||= !twin.private && !twin.trashed;
    else
      departures.push({
        state: twin,
        wasInTrash: twin.trashed,
        at,
        picture: fate === 'gone' ? twin : undefined,
      });
  }
  return { departures, isPublicElsewhere };
}

/** The pictures that had this file, and have since been given another one or followed it to another path. */
async function fromHistory(
  { db }: MountedLibrary,
  { checksum, since, exceptId }: Search,
): Promise<Departure[]> {
  const lately = {
    createdAt: { gte: since },
    action: { in: ['change', 'move', 'trash'] },
    version: { gt: 1 },
  };
  const saves = await db.prisma.save.findMany({
    where: {
      original: { checksum, inSource: true },
      imageId: { not: exceptId },
      image: { saves: { some: lately } },
    },
    orderBy: [{ createdAt: 'desc' }],
    select: { imageId: true },
    take: PICTURES_READ * 3,
  });
  const departures: Departure[] = [];
  for (const imageId of [...new Set(saves.map((save) => save.imageId))].slice(0, PICTURES_READ)) {
    for (const next of await db.prisma.save.findMany({ where: { imageId, ...lately } })) {
      const where = { imageId_version: { imageId, version: next.version - 1 } };
      const state = await db.prisma.save.findUnique({ where, include: WITH_ORIGINAL });
      const isFollowed = state?.originalId === next.originalId;
      if (state?.original.checksum !== checksum || (isFollowed && state.path === next.path)) continue;
      departures.push({
        state,
        wasInTrash: state.action === 'trash',
        at: next.createdAt.getTime(),
        isFollowed,
      });
    }
  }
  return departures;
}

async function fateOf(library: MountedLibrary, twin: SourceImage, arrival: Place) {
  const place = library.sources.placeOf(twin);
  if (!place) return (await wasOnlyRenamed(library, twin, arrival)) ? 'gone' : 'there';
  if (twin.missing && !place.source.list) return 'gone';
  const matters = twin.trashed || isTouched(twin);
  // An origin that has one stand-in for every name would be asked over and over.
  if (!place.source.list && !matters) return 'there';
  try {
    const found = await place.source.find(place.name, { stamp: twin.stamp });
    if (twin.missing && (found?.name !== place.name || (await isAnotherFile(found, twin)))) return 'gone';
    if (found?.name === place.name)
      return matters && (await isAnotherFile(found, twin)) ? 'replaced' : 'there';
    if (place.source !== arrival.source) await requireFiles(library.db, place.source);
    return 'gone';
  } catch (error) {
    if (!isSourceFault(error)) throw error;
    if (twin.missing) return 'gone';
    // One that is being written is no longer the file that it was.
    return error.code === 'source_changed' ? 'replaced' : 'there';
  }
}

export const isAnotherFile = async (found: FoundFile, { stamp, original }: SourceImage) =>
  !isKnownStamp(stamp, found.stamp) &&
  (found.bytes !== original.bytes || (await sha256Async(await found.read())) !== original.checksum);

/** Whether it is the same file of the same place, which is now mounted under another name. */
async function wasOnlyRenamed(
  { db }: MountedLibrary,
  { source, path }: ImageRow,
  now: Place,
): Promise<boolean> {
  if (source === null || nameInSource(source, path) !== now.name) return false;
  return (await db.prisma.source.findUnique({ where: { name: source } }))?.location === now.source.location;
}
