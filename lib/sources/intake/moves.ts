import path from 'node:path';
import type { FocusSource } from '../../crop';
import { turnedTo } from '../../crop/turn';
import { commit, lockedImage } from '../../library/commit';
import { WITH_ORIGINAL, parseEdits } from '../../library/records';
import { nameInSource, type Place } from '../Sources';
import type { ImageState } from '../../library/types';
import type { MountedLibrary } from '../types';
import { writeState } from '../../library/writeState';
import type { ImageFilter, ImageRow, OriginalRow, SaveRow } from '../../store/db/types';
import { isSourceFault, requireFiles, type FoundFile } from '../Source';
import { sha256Async } from '../../support/crypto';
import { MAY_BE_UNTOUCHED, isTouched, ownDescriptionOf } from '../../marks/touched';
import { valuesOf, type Wanted } from '../../marks/wantedState';
import { SOURCE_AUTHOR, type SourceImage } from './sourceImages';

/** Each costs a question to its source, and a site may have thousands of copies of one file. */
const TWINS_ASKED = 10;
const COPY_THEN_DELETE_MS = 24 * 60 * 60_000;

/** What a file that is new at its path has been before: a picture whose file is gone, or the edits it had there. */
export interface Past {
  movedFrom?: SourceImage;
  edits?: Wanted;
}

/** `holder` is the picture that has the path now, whose own earlier files say nothing. */
export async function findPast(
  library: MountedLibrary,
  place: Place,
  checksum: string,
  holder?: SourceImage,
): Promise<Past> {
  const { prisma } = library.db;
  const original = { checksum, inSource: true };
  if (!(await prisma.original.findFirst({ where: { checksum }, select: { id: true } }))) return {};
  // Someone who used to import this folder has trashed the upload to make way.
  const upload =
    !holder &&
    (await prisma.image.findFirst({
      where: { original: { checksum, inSource: false }, path: place.path, deletedAt: { not: null } },
      orderBy: { seq: 'desc' },
      include: WITH_ORIGINAL,
    }));
  if (upload && isTouched(upload)) return { edits: editsOf(upload) };

  const twins = (where: ImageFilter) =>
    prisma.image.findMany({
      where: { original, ...where },
      orderBy: [{ missing: 'desc' }, { reviewed: 'desc' }, { version: 'desc' }],
      take: TWINS_ASKED,
      include: WITH_ORIGINAL,
    });
  // When a whole folder moves, each of its equal files is to keep its own edits.
  const name = path.posix.basename(place.path);
  const namesakes = await twins({ OR: [{ path: name }, { path: { endsWith: `/${name}` } }] });
  const others = await twins({ id: { notIn: namesakes.map(({ id }) => id) } });
  let edits: Wanted | undefined;
  for (const twin of [...namesakes, ...others]) {
    const fate = await fateOf(library, twin, place);
    if (fate === 'gone') return { movedFrom: twin, edits: isTouched(twin) ? editsOf(twin) : undefined };
    if (fate === 'replaced') edits ??= editsOf(twin);
  }

  // Another file took its old path, and the picture there, before this one was seen.
  const save = await prisma.save.findFirst({
    where: { original: { ...original, images: { none: {} } }, imageId: { not: holder?.id } },
    orderBy: { createdAt: 'desc' },
    include: WITH_ORIGINAL,
  });
  return { edits: edits ?? (save && isTouched(save) ? editsOf(save) : undefined) };
}

async function fateOf(library: MountedLibrary, twin: SourceImage, now: Place) {
  const place = library.sources.placeOf(twin);
  if (!place) return (await wasOnlyRenamed(library, twin, now)) ? 'gone' : 'there';
  if (twin.missing) return 'gone';
  // An origin that has one stand-in for every name would be asked over and over.
  if (!place.source.list && !isTouched(twin)) return 'there';
  try {
    const found = await place.source.find(place.name, { stamp: twin.stamp });
    if (found) return isTouched(twin) && (await isAnotherFile(found, twin)) ? 'replaced' : 'there';
    if (place.source !== now.source) await requireFiles(place.source);
    return 'gone';
  } catch (error) {
    if (!isSourceFault(error)) throw error;
    return 'there';
  }
}

const isAnotherFile = async (found: FoundFile, { stamp, original }: SourceImage) =>
  found.stamp !== stamp &&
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

function editsOf(row: (ImageRow | SaveRow) & { original: OriginalRow }): Wanted {
  return {
    ...parseEdits(row.edits, row.original),
    focusSource: row.focusSource as FocusSource,
    alt: row.alt,
    description: ownDescriptionOf(row),
    private: row.private ?? false,
    maxAge: row.maxAge,
  };
}

/** A bucket moves a file by copying and then deleting it, and the copy may have been seen in between. */
export async function passEditsToCopy(library: MountedLibrary, gone: SourceImage): Promise<void> {
  if (!isTouched(gone)) return;
  const since = new Date(Math.max(gone.updatedAt.getTime(), Date.now() - COPY_THEN_DELETE_MS));
  const original = { checksum: gone.original.checksum, inSource: true };
  const copies = await library.db.prisma.image.findMany({
    where: {
      original,
      // By `trashed`, SQLite would go through every picture and not start from the checksum.
      deletedAt: null,
      missing: false,
      ...MAY_BE_UNTOUCHED,
      saves: { some: { action: { in: ['find', 'change'] }, createdAt: { gt: since } } },
    },
    orderBy: { seq: 'desc' },
    take: TWINS_ASKED,
    include: WITH_ORIGINAL,
  });
  const copy = copies.find((each) => !isTouched(each));
  if (!copy) return;
  await commit(library, async (db) => {
    const before = await lockedImage(library, db, copy.id, { inTrashToo: true });
    if (before.record.deletedAt || isTouched(before)) return before;
    const edits = valuesOf(editsOf(gone), before.fileDescription);
    const state: ImageState = { ...turnedTo(before.record, edits.rotation ?? 0), ...edits };
    return writeState(library, db, {
      before,
      state,
      file: before.file,
      action: 'move',
      author: SOURCE_AUTHOR,
    });
  });
}
