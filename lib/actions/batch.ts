import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { ImageRecord } from '../crop';
import { isBackInReview } from '../crop/marked';
import type { BatchAction, BatchResult, EmptiedTrash, ImagePatch } from '../support/apiTypes';
import { CropUpError, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { checkFolder, foldText, inFolder, nameOf } from '../support/picturePaths';
import { describeIssues } from '../support/validation';
import { commit } from '../library/commit';
import { editInside } from '../library/edit';
import { eraseRecords, tidyAfterErasing } from '../library/erase';
import { eachImage, getImage } from '../library/find';
import { tagsSchema } from '../library/schemas';
import { lookBeforeTaking } from '../library/ownership';
import { moveToTrash, restoreFromTrash } from '../library/trash';
import type { Library, StoredImage } from '../library/types';

type Step = (id: string) => Promise<StoredImage | void>;

/** Does one thing to many pictures. Each is saved by itself, so one that fails holds up no other. */
export async function runBatch(library: Library, ids: string[], action: BatchAction, author: string) {
  const step = stepFor(library, action, author);
  const results: BatchResult[] = [];
  for (const id of new Set(ids)) results.push(await attempt(id, step));
  if (action.action === 'erase') await tidyAfterErasing(library);
  return results;
}

export async function emptyTrash(library: Library): Promise<EmptiedTrash> {
  const result: EmptiedTrash = { erased: 0, kept: [] };
  for await (const { record } of eachImage(library, { trashed: true })) {
    const outcome = await attempt(record.id, (id) => eraseRecords(library, id));
    if (outcome.ok) result.erased++;
    else result.kept.push(outcome);
  }
  await tidyAfterErasing(library);
  return result;
}

async function attempt(id: string, step: Step): Promise<BatchResult> {
  await yieldToRequests();
  try {
    return { id, ok: true, record: (await step(id))?.record };
  } catch (cause) {
    const error = toCropUpError(cause);
    // Every further picture would wait for the database in turn.
    if (error.code === 'unavailable') throw error;
    if (error.status === 500) log.error('A step of a batch failed.', error.cause ?? error, { image: id });
    return { id, ok: false, error: { code: error.code, message: error.message } };
  }
}

function stepFor(library: Library, batch: BatchAction, author: string): Step {
  const edit = (patchFor: (record: ImageRecord) => ImagePatch) => (id: string) =>
    commit(library, (db) => editInside(library, db, id, patchFor, { author }));
  switch (batch.action) {
    case 'move': {
      const folder = checkFolder(batch.folder);
      const moved = ({ path }: ImageRecord) => ({ path: inFolder(folder, nameOf(path)) });
      return async (id) => {
        await lookBeforeTaking(library, moved((await getImage(library, id)).record).path);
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
      return (id) => eraseRecords(library, id);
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
