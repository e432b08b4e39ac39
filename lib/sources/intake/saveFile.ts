import { commit, lockedImage } from '../../library/commit';
import { removeLevels } from '../../library/originals';
import type { Library, StoredImage } from '../../library/types';
import { suggestIfLacking, suggestLater } from '../../library/suggestionJobs';
import { forNewFile } from '../../library/upload';
import { writeState, type Write } from '../../library/writeState';
import type { Transaction } from '../../store/db/types';
import type { Past } from '../moves/findPast';
import { pathKeyOf } from '../../crop/pathKey';
import { takeWaitingEdits, waitingEditsOfBytes } from '../../marks/waitingEdits';
import { updateFromEntry } from '../../marks/applyEntry';
import { stateOfEntry, type EditedPicture } from '../../marks/editsFormat';
import { layOver, valuesOf } from '../../marks/wantedState';
import type { Arrival, NewFile } from './readPicture';
import { reportFrom } from './replicas';
import { readSourceSidecar } from './sidecars';
import { SOURCE_AUTHOR, type SourceImage } from './sourceImages';

/** With all that is known of it in one save, so that a private picture is not public even for a moment. */
export async function addPicture(
  library: Library,
  arrival: Arrival,
  { file, description, insert }: NewFile,
  past: Past,
) {
  const { place, found } = arrival;
  const sidecar = await readSourceSidecar(library, place.source, found.sidecar, file);
  await saving(library, arrival, async (db) => {
    const rival = await db.image.findUnique({ where: { sourceKey: pathKeyOf(place.path) } });
    if (rival) return lockedImage(library, db, rival.id, { inTrashToo: true });
    const waiting =
      (await takeWaitingEdits(db, place.path)) ??
      (library.settings.editsFile ? await waitingEditsOfBytes(db, file.checksum) : undefined);
    const state = stateOfEntry(
      waiting,
      { path: place.path, checksum: file.checksum, description },
      layOver(sidecar.wanted, past.edits),
    );
    state.private ||= past.edits?.private === true;
    await insert(db);
    const action = past.wasInTrash || waiting?.trashed ? 'trash' : 'find';
    return {
      state,
      file,
      action,
      columns: sidecar.columns,
      isReviewed: waiting ? waiting.reviewed : past.isReviewed,
    };
  });
}

/** The edits that the new file had at another path win, but publish nothing. */
export async function changePicture(
  library: Library,
  arrival: Arrival,
  known: SourceImage,
  changed: NewFile,
  { edits, wasInTrash = false, isReviewed }: Past,
) {
  const { file, description, insert } = changed;
  await saving(library, arrival, async (db) => {
    const before = await lockedImage(library, db, known.id, { inTrashToo: true });
    if (isOvertaken(before, known) || before.record.deletedAt) return before;
    await insert(db);
    const state = {
      ...(await forNewFile(db, before, changed)),
      ...(edits && valuesOf(edits, description)),
      private: before.record.private || edits?.private === true || wasInTrash,
      path: arrival.place.path,
      suggestion: null,
    };
    return { before, state, file, action: 'change', isReviewed: wasInTrash ? false : isReviewed };
  });

  const { checksum } = known.original;
  const isInUse = await library.db.prisma.original.findFirst({
    where: { checksum, OR: [{ inSource: false }, { images: { some: {} } }] },
  });
  if (!isInUse) await removeLevels(library.storage, checksum);
}

/** As after a rename, its old path keeps leading to it, until another file comes there. */
export async function movePicture(library: Library, arrival: Arrival, known: SourceImage) {
  const { path } = arrival.place;
  let waiting: EditedPicture | undefined;
  const image = await saving(library, arrival, async (db) => {
    const before = await lockedImage(library, db, known.id, { inTrashToo: true });
    if (isOvertaken(before, known)) return before;
    if (!before.record.deletedAt) waiting = await takeWaitingEdits(db, path);
    const state = { ...before.record, path, private: before.record.private || waiting?.private === true };
    return {
      before,
      state,
      file: before.file,
      action: before.record.deletedAt || waiting?.trashed ? 'trash' : 'move',
    };
  });
  if (waiting && !waiting.trashed) await updateFromEntry(library, image, waiting);
}

/** A scan, a visitor and another server may all have met the same file. */
const isOvertaken = ({ file, record }: StoredImage, known: SourceImage) =>
  file.id !== known.originalId || record.path !== known.path;

type Save = Omit<Write, 'author' | 'inSource'> & {
  columns?: Partial<Write['inSource']>;
};

/** `decide` gives what to save, or else the picture as someone quicker has left it. */
async function saving(
  library: Library,
  { place, found }: Arrival,
  decide: (db: Transaction) => Promise<Save | StoredImage>,
): Promise<StoredImage> {
  const report = await reportFrom(place);
  return commit(library, async (db) => {
    const decision = await decide(db);
    if ('record' in decision) return decision;
    const { columns, ...write } = decision;
    const inSource = { ...columns, ...report, source: place.source.name, stamp: found.stamp };
    const image = await writeState(library, db, { ...write, author: SOURCE_AUTHOR, inSource });
    if (write.action === 'trash') return image;
    await (write.action === 'change' ? suggestLater : suggestIfLacking)(library, db, image);
    return image;
  });
}
