import { OPPOSITE } from '../store/db/listOrder';
import type { Position, SearchQuery } from '../store/db/types';
import type { ImageCount, ImagePage, ListFilter, ListSort, Neighbours, Side } from '../support/apiTypes';
import { checkFolder, searchForm } from '../support/picturePaths';
import { WITH_ORIGINAL, toStoredImage } from './records';
import type { Library } from './types';

const FILTERS: Record<ListFilter, SearchQuery['where']> = {
  all: { trashed: false },
  unreviewed: { trashed: false, reviewed: false },
  warnings: { trashed: false, hasWarnings: true },
  'no-alt': { trashed: false, hasAlt: false },
  missing: { trashed: false, missing: true },
  trash: { trashed: true },
};

/** Counting the matches of a search reads each one's row. */
const MATCHES_COUNTED = 1000;

/** Which pictures, in which order. */
export interface Listing {
  q?: string;
  filter?: ListFilter;
  folder?: string;
  sort?: ListSort;
}

type Search = Omit<SearchQuery, 'limit'>;

const searchFor = ({ q = '', filter = 'all', folder = '', sort = 'newest' }: Listing): Search => ({
  words: searchForm(q).split(/\s+/).filter(Boolean),
  where: FILTERS[filter],
  folder: checkFolder(folder),
  order: sort,
});

const positionOf = ({ seq, nameKey }: { seq: number; nameKey: string | null }) => ({
  seq,
  nameKey: nameKey ?? '',
});

/** It holds the name itself, since that picture may be renamed or gone when the next page is asked for. */
const cursorOf = ({ seq, nameKey }: Position, sort?: ListSort) =>
  sort === 'name' ? `${seq}.${Buffer.from(nameKey).toString('base64url')}` : String(seq);

export function parseCursor(text: string): Position | undefined {
  const [, digits, name = ''] = /^\+?(\d+)(?:\.([\w-]{1,600}))?$/.exec(text) ?? [];
  const [seq, nameKey] = [Number(digits), Buffer.from(name, 'base64url').toString()];
  return seq >= 1 && seq < 2 ** 31 && !nameKey.includes('\0') ? { seq, nameKey } : undefined;
}

/** Pages by position and not by offset, so that a page costs the same however deep it lies. */
export async function listImages(
  { db, settings }: Library,
  { cursor, limit, ...listing }: Listing & { cursor?: Position; limit: number },
): Promise<ImagePage> {
  const found = await db.search({ ...searchFor(listing), after: cursor, limit: limit + 1 });
  const page = found.slice(0, limit);
  const rows = await db.prisma.image.findMany({ where: { seq: { in: page } }, include: WITH_ORIGINAL });
  rows.sort((a, b) => page.indexOf(a.seq) - page.indexOf(b.seq));
  const last = found.length > limit && rows.at(-1);
  return {
    items: rows.map((row) => toStoredImage(row, settings.site).record),
    nextCursor: last ? cursorOf(positionOf(last), listing.sort) : null,
  };
}

async function count({ db }: Library, search: Search): Promise<ImageCount> {
  if (search.words.length === 0) return { count: await db.count(search), isExact: true };
  const { length } = await db.search({ ...search, limit: MATCHES_COUNTED + 1 });
  return { count: Math.min(length, MATCHES_COUNTED), isExact: length <= MATCHES_COUNTED };
}

export const countImages = (library: Library, listing: Listing): Promise<ImageCount> =>
  count(library, searchFor(listing));

/** The picture itself need not be in the list, which it leaves when it is reviewed. */
export async function neighboursOf(library: Library, id: string, listing: Listing): Promise<Neighbours> {
  const { db } = library;
  const row = await db.prisma.image.findUniqueOrThrow({
    where: { id },
    select: { seq: true, nameKey: true },
  });
  const forwards = { ...searchFor(listing), after: positionOf(row) };
  const look = async (search: Search): Promise<Side> => {
    const [seq] = await db.search({ ...search, limit: 1 });
    const nearest = seq ? await db.prisma.image.findUnique({ where: { seq }, select: { id: true } }) : null;
    return { ...(await count(library, search)), nearestId: nearest?.id };
  };
  return {
    before: await look({ ...forwards, order: OPPOSITE[forwards.order] }),
    after: await look(forwards),
  };
}
