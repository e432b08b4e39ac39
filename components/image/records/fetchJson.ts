import { forNextCache, isBuilding, type NextRequestInit } from '../nextCache';

export interface Waiting {
  /** How long to wait for it. Default: 3000, and 10000 in `next build`. */
  timeoutMs?: number;
  /** For `fetch`: a signal, or how to cache. */
  init?: NextRequestInit;
}

const DEFAULT_TIMEOUT_MS = 3000;
/** Longer during a build, which keeps the machine busy and makes no visitor wait. */
const BUILD_TIMEOUT_MS = 10_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

async function read<Answer>(url: string, init: RequestInit): Promise<Answer> {
  const response = await fetch(url, init);
  if (response.ok) return (await response.json()) as Answer;
  throw new Error(`CropUp answered ${response.status}: ${await response.text()}`, { cause: response.status });
}

/** An error's `cause` is the status, if there was an answer. */
export async function fetchJson<Answer>(url: string, options: Waiting, tags: string[] = []): Promise<Answer> {
  const { init = {}, timeoutMs = isBuilding() ? BUILD_TIMEOUT_MS : DEFAULT_TIMEOUT_MS } = options;
  const deadline = new AbortController();
  const signal = init.signal ? AbortSignal.any([init.signal, deadline.signal]) : deadline.signal;
  const timer = setTimeout(
    () => deadline.abort(new Error(`CropUp gave no answer in ${timeoutMs} ms.`)),
    Math.min(timeoutMs, LONGEST_TIMER_MS),
  );
  // The signal alone will not do: Next.js drops it when it renews a cached answer.
  const timedOut = new Promise<never>((_resolve, reject) => {
    deadline.signal.onabort = () => reject(deadline.signal.reason);
  });
  const answer = read<Answer>(url, { ...forNextCache(init, tags), signal });
  return Promise.race([answer, timedOut]).finally(() => clearTimeout(timer));
}
