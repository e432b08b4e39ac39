import { isDeepStrictEqual } from 'node:util';
import type { FocusSource } from '../../crop';
import { isSetByPerson } from '../../crop/marked';
import { WITH_ORIGINAL, parseEdits } from '../../library/records';
import { isTouched, ownDescriptionOf } from '../../marks/touched';
import type { Wanted } from '../../marks/wantedState';
import type { SourceImage } from '../intake/sourceImages';
import type { FoundFile } from '../Source';
import type { Place } from '../Sources';
import type { MountedLibrary } from '../types';
import { findDepartures, isHiddenState, type Departure } from './departures';
import { best, commonEnding } from './endings';

/** Equal bytes that lie further apart than this say nothing. */
export const LONGEST_MOVE_MS = 24 * 60 * 60_000;
/** An origin has no scans, so this stands in for the time between two. */
const ORIGIN_INTERVAL_MS = 10 * 60_000;

/** What a file that is new at its path has been before. */
export interface Past {
  /** The file that it is, if that is certain. */
  departure?: Departure;
  edits?: Wanted;
  wasInTrash?: boolean;
  isReviewed?: boolean;
}

/**
 * Pairs a file that has come with an equal one that has left at about the same time, by the longest common ending of
 * their paths. In doubt it gets no edits but the stricter privacy. `holder` is the picture that has the path now.
 */
export async function findPast(
  library: MountedLibrary,
  { place, found }: { place: Place; found: FoundFile },
  checksum: string,
  holder?: SourceImage,
): Promise<Past> {
  const { prisma } = library.db;
  if (!(await prisma.original.findFirst({ where: { checksum }, select: { id: true } }))) return {};
  // Someone who used to import this folder has trashed the upload to make way.
  const upload =
    !holder &&
    (await prisma.image.findFirst({
      where: { original: { checksum, inSource: false }, path: place.path, deletedAt: { not: null } },
      orderBy: { seq: 'desc' },
      include: WITH_ORIGINAL,
    }));
  if (upload && isTouched(upload)) return pastOf({ state: upload, wasInTrash: false, at: Infinity });

  const since = new Date(Date.now() - LONGEST_MOVE_MS);
  const search = { arrival: place, checksum, since, exceptId: holder?.id };
  const { departures, isPublicElsewhere } = await findDepartures(library, search);
  const closeness = await closenessTo(library, place, found);
  const closest = best(
    departures.filter((each) => closeness(each) > 0),
    closeness,
  );
  const alike = best(closest, ({ state }) => commonEnding(state.path, place.path));
  const likeliest = best(alike, ({ isFollowed }) => (isFollowed ? 0 : 1));

  const [first] = best(likeliest, ({ picture }) => (picture ? 1 : 0));
  if (first && likeliest.every((other) => isDeepStrictEqual(pastOf(other), pastOf(first))))
    return { ...pastOf(first), departure: first };
  const suspects = first ? likeliest : departures.filter(({ picture }) => picture && !isPublicElsewhere);
  if (suspects.some(isHiddenState)) return { edits: { private: true }, isReviewed: false };
  return first ? { isReviewed: false } : {};
}

/** Gives a score, which is highest if the new file was there when the other was seen to have left, and 0 if they are far apart. */
async function closenessTo({ db }: MountedLibrary, { source }: Place, { changedAt = Infinity }: FoundFile) {
  const row = await db.prisma.source.findUnique({ where: { name: source.name } });
  const lastScanBegan = row?.wholeScanAt?.getTime() ?? 0;
  const lastScanEnded = source.list ? (row?.finishedAt?.getTime() ?? 0) : Date.now() - ORIGIN_INTERVAL_MS;
  return ({ at, picture }: Departure): number => {
    if (at < lastScanBegan) return 0;
    if (changedAt <= at) return at > lastScanEnded ? 3 : 2;
    // A path that has another file by now had a stand-in, as likely as not.
    return picture || at > lastScanEnded ? 1 : 0;
  };
}

export function pastOf({ state, wasInTrash }: Departure): Past {
  if (!isTouched(state)) return { wasInTrash };
  const focusSource = state.focusSource as FocusSource;
  const edits = {
    ...parseEdits(state.edits, state.original),
    ...{ focusSource, alt: state.alt, private: state.private ?? false, maxAge: state.maxAge },
    description: ownDescriptionOf(state),
  };
  return { edits, wasInTrash, isReviewed: isSetByPerson(focusSource) ? (state.reviewed ?? true) : undefined };
}
