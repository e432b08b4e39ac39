import type { Suggestion } from '../crop';
import { CENTRE } from '../crop/rect';
import { readSample } from '../render/suggestInput';
import { CropUpError } from '../support/errors';
import { commit, lockedImage } from './commit';
import { getImage } from './find';
import { WITH_ORIGINAL, serialiseEdits, toStoredImage } from './records';
import type { ImageState, Library, StoredImage } from './types';
import { isSetByPerson, writeState } from './writeState';

/** A suggestion is always kept for the editor to see, but never replaces what a person set. */
export function withSuggestion(state: ImageState, suggestion: Suggestion | null): ImageState {
  if (isSetByPerson(state.focusSource)) return { ...state, suggestion };
  const { focus = CENTRE, area = null, source = 'none' } = suggestion ?? {};
  return { ...state, suggestion, focus, area, focusSource: source };
}

export async function suggestAgain(library: Library, id: string, author: string): Promise<StoredImage> {
  const { suggester, levels, settings } = library;
  if (!suggester) throw new CropUpError('forbidden', 'Suggestions are switched off (CROPUP_SUGGEST).');
  const { file } = await getImage(library, id);
  const sample = await library.queue.run('upload', () => readSample(levels.sourceFor(file), settings.limits));
  const suggestion = await suggester.suggest(sample);

  return commit(library, async (db) => {
    const before = await lockedImage(library, db, id);
    if (before.file.id !== file.id) return before;
    const state = withSuggestion(before.record, suggestion);
    if (
      serialiseEdits(state) !== serialiseEdits(before.record) ||
      state.focusSource !== before.record.focusSource
    ) {
      return writeState(library, db, { before, state, file, action: 'suggest', author });
    }
    // No crop changes, so this is no save, and does not get in the way of one that someone has begun.
    const data = { suggestion: JSON.stringify(suggestion) };
    return toStoredImage(
      await db.image.update({ where: { id }, data, include: WITH_ORIGINAL }),
      settings.site,
    );
  });
}
