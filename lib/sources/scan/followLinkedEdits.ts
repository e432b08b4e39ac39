import { applyEntry, makePrivateAt } from '../../marks/applyEntry';
import { isTouched } from '../../marks/touched';
import { allWaitingEdits, takeWaitingEdits } from '../../marks/waitingEdits';
import { isLinkTo, pictureAt } from '../intake/markMissing';
import type { Source } from '../Source';
import { placeIn } from '../Sources';
import type { MountedLibrary } from '../types';

/** An edits file may name a picture through a link, a path at which no picture will ever come. */
export async function followLinkedEdits(
  library: MountedLibrary,
  source: Source,
  signal: AbortSignal,
): Promise<void> {
  if (source.kind !== 'folder') return;
  for (const entry of await allWaitingEdits(library.db.prisma)) {
    signal.throwIfAborted();
    const place = library.sources.locate(entry.path);
    // Whoever trashed a second name of a picture meant to keep the first.
    if (place?.source !== source || entry.trashed) continue;
    const found = await source.find(place.name).catch(() => undefined);
    const image = found && isLinkTo(place, found) && (await pictureAt(library, placeIn(source, found.name)));
    if (!image) continue;
    if (!isTouched(image)) await applyEntry(library, { ...entry, path: image.path }, {});
    else if (entry.private) await makePrivateAt(library, image.path);
    await library.db.write((db) => takeWaitingEdits(db, entry.path));
  }
}
