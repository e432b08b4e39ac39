import type { Fill, Rotation, Suggestion } from '../crop';
import { asRotation, turnSuggestion } from '../crop/turn';
import { FILE_FORMATS } from '../render/decoders/formats';
import { bufferReader } from '../render/levels/bufferReader';
import type { MemoryLease } from '../render/memory/MemoryLease';
import { runLeased } from './runLeased';
import { readSmall } from '../render/renderPlan';
import { readSample, turnSample } from '../render/suggestInput';
import type { OriginalFile } from '../render/types';
import type { Transaction } from '../store/db/types';
import { pickFill } from '../suggest/pickFill';
import { CropUpError } from '../support/errors';
import { commit, lockedImage } from './commit';
import { getImage } from './getImage';
import { WITH_ORIGINAL, sameEdits, toStoredImage } from './records';
import { withSuggestion } from './state';
import type { Library, StoredImage } from './types';
import { writeState } from './writeState';

/** `lookAt` is the rotation at which the picture is upright, if that is not the saved one. */
export async function suggestAgain(
  library: Library,
  id: string,
  author: string,
  lookAt?: Rotation,
): Promise<StoredImage> {
  const { suggester, settings } = library;
  if (!suggester) throw new CropUpError('forbidden', 'Suggestions are switched off (CROPUP_SUGGEST).');
  const { file, record } = await getImage(library, id);
  const limits = { ...settings.limits, wasAccepted: true };
  const sample = await runLeased(library, 'upload', async (lease) =>
    readSample(await pixelsToSample(library, file, lease), limits),
  );
  const rotation = lookAt ?? record.rotation;
  const found = await suggester.suggest(await turnSample(sample, rotation));

  return commit(library, async (db) => {
    const before = await lockedImage(library, db, id);
    if (before.file.id !== file.id) return before;
    // A job that was given up would stay listed as failing.
    await db.job.deleteMany({ where: { kind: 'suggest', key: id, dueAt: null, holder: null } });
    const suggestion = turnSuggestion(found, asRotation(before.record.rotation - rotation));
    return saveSuggestion(library, db, before, suggestion, author);
  });
}

export async function saveSuggestion(
  library: Library,
  db: Transaction,
  before: StoredImage,
  suggestion: Suggestion | null,
  author: string,
): Promise<StoredImage> {
  const { record, file } = before;
  const state = withSuggestion(record, suggestion);
  if (!sameEdits(state, record, file) || state.focusSource !== record.focusSource)
    return writeState(library, db, { before, state, file, action: 'suggest', author });
  // No crop changes, so this is no save, and does not get in the way of one that someone has begun.
  const data = { suggestion: JSON.stringify(suggestion) };
  const row = await db.image.update({ where: { id: record.id }, data, include: WITH_ORIGINAL });
  return toStoredImage(row, library.settings.site);
}

/** A picture of a source gets no levels for this, since it may never be asked for. */
const pixelsToSample = async ({ levels }: Library, file: OriginalFile, lease: MemoryLease) =>
  file.inSource && !FILE_FORMATS[file.format].slow
    ? bufferReader(await levels.readOriginal(file), file, lease)
    : levels.readerFor(file, lease);

/** The fill that suits a picture. It needs no detector, so it works with suggestions off too. */
export async function suggestFill(library: Library, id: string): Promise<Fill> {
  const { file } = await getImage(library, id);
  return pickFill(
    await runLeased(library, 'visitor', (lease) => readSmall(library.levels.readerFor(file, lease))),
  );
}
