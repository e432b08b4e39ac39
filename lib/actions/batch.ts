import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { ImageRecord } from '../crop';
import { isBackInReview } from '../crop/marked';
import type { BatchAction, BatchResult, EmptiedTrash, ImagePatch } from '../support/apiTypes';
import { CropUpError, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { checkFolder, inFolder, nameOf } from '../support/picturePaths';
import { foldText } from '../crop/pathKey';
import { describeIssues } from '../support/validation';
import { commit } from '../library/commit';
import { editInside } from '../library/edit';
import { eraseImage } from './changes';
import { finishErasing } from '../library/erase';
import { eachImage } from '../library/find';
import { getImage } from '../library/getImage';
import { tagsSchema } from '../library/schemas';
import { checkBeforeTaking } from '../sources/findCurrent';
import { moveToTrash, restoreFromTrash } from '../library/trash';
import type { StoredImage } from '../library/types';
import type { MountedLibrary } from '../sources/types';

type Step = (id: string) => Promise<StoredImage | void>;

/** Does one thing to many pictures. Each is saved by itself, so one that fails holds up no other. */
export async function runBatch(library: MountedLibrary, ids: string[], action: BatchAction, author: string) {
  const step = stepFor(library, action, author);
  const results: BatchResult[] = [];
  for (const id of new Set(ids)) results.push(await attempt(id, step));
  if (action.action === 'erase') await finishErasing(library);
  return results;
}

export async function emptyTrash(library: MountedLibrary): Promise<EmptiedTrash> {
  const result: EmptiedTrash = { erased: 0, kept: [] };
  for await (const { record } of eachImage(library, { trashed: true })) {
    const outcome = await attempt(record.id, (id) => eraseImage(library, id));
    if (outcome.ok) result.erased++;
    else result.kept.push(outcome);
  }
  await finishErasing(library);
  return result;
}

async function attempt(id: string, step: Step): Promise<BatchResult> {
  await yieldToRequests();
  try {
    return { id, ok: true, record: (await step(id))?.record };
  } catch (cause) {
    const error = toCropUpError(cause);
    // Every further picture would wait for the database as long.
    if (error.code === 'unavailable') throw error;
    if (error.status === 500) log.error('A step of a batch failed.', error.cause ?? error, { image: id });
    return { id, ok: false, error: { code: error.code, message: error.message } };
  }
}

function stepFor(library: MountedLibrary, batch: BatchAction, author: string): Step {
  const edit = (patchFor: (record: ImageRecord) => ImagePatch) => (id: string) =>
    commit(library, (db) => editInside(library, db, id, patchFor, { author }));
  switch (batch.action) {
    case 'move': {
      const folder = checkFolder(batch.folder);
      const moved = ({ path }: ImageRecord) => ({ path: inFolder(folder, nameOf(path)) });
      return async (id) => {
        await checkBeforeTaking(library, moved((await getImage(library, id)).record).path);
        return edit(moved)(id);
      };
    }
    case 'tag':
      return edit(({ tags }) => ({ tags: checkTags([...tags, ...batch.tags]) }));
    case 'untag': {
      const unwanted = new Set(batch.tags.map(foldText));
      return edit(({ tags }) => ({ tags: tags.filter((tag) => !unwanted.has(foldText(tag))) }));
    }
    case 'private':
    case 'public':
      return edit(() => ({ private: batch.action === 'private' }));
    case 'accept':
      return edit(confirmSuggestion);
    case 'acceptWarnings':
      return edit(() => ({ acceptWarnings: true }));
    case 'trash':
      return (id) => moveToTrash(library, id, { author });
    case 'restore':
      return (id) => restoreFromTrash(library, id, { author });
    case 'erase':
      return (id) => eraseImage(library, id);
  }
}

function checkTags(tags: string[]): string[] {
  const { data, error } = tagsSchema.safeParse(tags);
  if (error) throw new CropUpError('invalid_body', `tags: ${describeIssues(error)}`);
  return data;
}

function confirmSuggestion(record: ImageRecord): ImagePatch {
  if (record.reviewed) return {};
  if (isBackInReview(record))
    throw new CropUpError(
      'no_suggestion',
      'Its marks were made for another file. Open it, and choose what to keep.',
    );
  if (!record.suggestion && record.focusSource === 'none')
    throw new CropUpError('no_suggestion', 'It has no suggestion to accept.');
  return { focus: record.focus, area: record.area };
}
