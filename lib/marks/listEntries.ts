import { isBackInReview, isSetByPerson } from '../crop/marked';
import { pathKeyOf } from '../crop/pathKey';
import { ownDescription } from '../library/description';
import { eachImage } from '../library/find';
import { serialiseEdits } from '../library/records';
import type { Library, StoredImage } from '../library/types';
import type { EditedPicture } from './editsFormat';
import type { Entries } from './readEditsFile';
import { isTouched } from './touched';
import { allWaitingEdits } from './waitingEdits';

/** An upload in the trash has given up its path. A source's file is still there, and has to stay hidden. */
const KEEPS_ITS_PATH = { OR: [{ trashed: false }, { source: { not: null } }] };

/** What a library has at one path. Edits that wait for their file have no `picture`. */
export interface Listed {
  entry?: EditedPicture;
  picture?: { id: string; checksum: string };
}

/** `undefined` for a picture of which there is nothing to say. */
export function entryOf(image: StoredImage): EditedPicture | undefined {
  const { record, file, fileDescription } = image;
  const { path, rotation, alt, maxAge, suggestion, acceptedWarnings } = record;
  const hasFindings = !record.missing && (suggestion || acceptedWarnings.length > 0);
  if (!record.deletedAt && !hasFindings && !isTouched(image)) return undefined;
  const crops = isSetByPerson(record.focusSource) ? (JSON.parse(serialiseEdits(record, file)) as object) : {};
  return {
    ...{ path, ...crops, rotation, alt, maxAge, acceptedWarnings },
    ...ownDescription(record, fileDescription),
    private: record.private,
    trashed: record.deletedAt !== null,
    reviewed: !isBackInReview(record),
    suggestion: suggestion ? { ...suggestion, checksum: file.checksum } : undefined,
  };
}

export const listed = (image: StoredImage): Listed => ({
  entry: entryOf(image),
  picture: { id: image.record.id, checksum: image.file.checksum },
});

/** By the key of their paths. */
export async function listLibrary(library: Library): Promise<Map<string, Listed>> {
  const all = new Map<string, Listed>();
  for (const entry of await allWaitingEdits(library.db.prisma)) all.set(pathKeyOf(entry.path), { entry });
  for await (const image of eachImage(library, KEEPS_ITS_PATH))
    all.set(pathKeyOf(image.record.path), listed(image));
  return all;
}

export const entriesIn = (all: Map<string, Listed>): Entries =>
  new Map([...all].flatMap(([key, { entry }]) => (entry ? [[key, entry]] : [])));
