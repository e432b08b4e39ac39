import { cacheLife, cacheTag } from 'next/cache.js';
import { srcTags } from '../../../lib/crop/cacheTags';
import { RENDER_AGAIN_SECONDS } from '../nextCache';
import { answer, type Answer, type Question } from './answer';

/** How old a record may be under `next dev`, where no webhook tells of an edit. */
const DEVELOPMENT_MS = 1000;

/** An error that left a cached function would fail a build even if the page caught it. */
async function cached(question: Question, _moment?: number): Promise<{ found?: Answer; failure?: string }> {
  'use cache';
  if (question.src !== undefined) cacheTag(...srcTags(question.src));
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
  const isDevelopment = process.env.NODE_ENV === 'development';
  const moment = isDevelopment ? Math.floor(performance.now() / DEVELOPMENT_MS) : undefined;
  const { found, failure } = await cached({ ...question, init: plain }, moment);
  if (failure !== undefined) throw new Error(failure);
  return found;
}
