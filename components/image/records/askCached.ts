import { cacheLife, cacheTag } from 'next/cache.js';
import { srcTags } from '../../../lib/crop/cacheTags';
import { DEFAULT_EDITS_FILE } from '../../../lib/support/ownNames';
import { RENDER_AGAIN_SECONDS } from '../nextCache';
import { setupAt } from '../site';
import { answer, type Answer, type Question } from './answer';

const isDevelopment = () => process.env.NODE_ENV === 'development';

/** Changes with a save in `cropup edit`. The time will not do: `next dev` renders twice, and wants the same key in both. */
function stampOfEdits(question: Question): number | undefined {
  const repository = setupAt(question)?.repository;
  if (!repository) return undefined;
  const file = repository.edits ?? process.env.CROPUP_EDITS ?? DEFAULT_EDITS_FILE;
  return process.getBuiltinModule('node:fs').statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}

/** An error that left a cached function would fail a build even if the page caught it. */
async function cached(question: Question, _stamp?: number): Promise<{ found?: Answer; failure?: string }> {
  'use cache';
  if (question.src !== undefined) cacheTag(...srcTags(question.src));
  // No webhook tells of an edit there.
  if (isDevelopment()) cacheLife({ revalidate: 1 });
  try {
    return { found: await answer(question) };
  } catch (error) {
    cacheLife({ revalidate: RENDER_AGAIN_SECONDS });
    const { message, cause } = error as Error;
    return { failure: cause instanceof Error ? `${message} (${cause.message})` : message };
  }
}

/** With `cacheComponents`, a page may wait only for what is cached, unless it is inside `<Suspense>`. */
export async function ask({ init, ...question }: Question): Promise<Answer> {
  if (init?.cache === 'no-store') return answer({ ...question, init });
  const plain = init && { next: init.next, headers: [...new Headers(init.headers)] };
  const stamp = isDevelopment() ? stampOfEdits(question) : undefined;
  const { found, failure } = await cached({ ...question, init: plain }, stamp);
  if (failure !== undefined) throw new Error(failure);
  return found;
}
