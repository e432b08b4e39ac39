import { pathTag } from '../../lib/crop/cacheTags';
import type { PublicConfig, PublicRecord } from '../../lib/crop/record';
import { queryString } from '../../lib/crop/url';
import { forNextCache, isBuilding, type NextRequestInit } from './nextCache';
import { orNoRecord } from './orNoRecord';
import { apiUrl, defaultBaseUrl, type CropUpRecord } from './knownPicture';

export interface GetConfigOptions {
  /** The CropUp server. Outside a browser, this or `NEXT_PUBLIC_CROPUP_URL` is needed. */
  baseUrl?: string;
  /** How long to wait for it. Default: 3000, and 10000 in `next build`. */
  timeoutMs?: number;
  /** For `fetch`: a signal, or how to cache. */
  init?: NextRequestInit;
}

export interface GetImageOptions extends GetConfigOptions {
  grant?: string;
}

const DEFAULT_TIMEOUT_MS = 3000;
/** Longer during a build, which keeps the machine busy and makes no visitor wait. */
const BUILD_TIMEOUT_MS = 10_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function serverOf({ baseUrl = defaultBaseUrl() }: GetConfigOptions = {}): string | undefined {
  if (typeof location === 'undefined' && !baseUrl?.includes('://'))
    throw new Error('CropUp: outside a browser, pass baseUrl or set NEXT_PUBLIC_CROPUP_URL to a full URL.');
  return baseUrl;
}

async function fetchJson<Answer>(url: string, init: RequestInit): Promise<Answer> {
  const response = await fetch(url, init);
  if (response.ok) return (await response.json()) as Answer;
  throw new Error(`CropUp answered ${response.status}: ${await response.text()}`, { cause: response.status });
}

async function ask<Answer>(
  route: string,
  options: GetConfigOptions = {},
  tags: string[] = [],
): Promise<Answer> {
  const { init = {}, timeoutMs = isBuilding() ? BUILD_TIMEOUT_MS : DEFAULT_TIMEOUT_MS } = options;
  const url = apiUrl(route, serverOf(options));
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
  const answer = fetchJson<Answer>(url, { ...forNextCache(init, tags), signal });
  return Promise.race([answer, timedOut]).finally(() => clearTimeout(timer));
}

/** The server's aliases, reference size and limits. */
export const getConfig = (options?: GetConfigOptions): Promise<PublicConfig> => ask('config', options);

/** A picture's record, for the `image` prop. It is `undefined` if there is no such picture, and throws for any other failure. */
export async function getImage(src: string, options?: GetImageOptions): Promise<CropUpRecord | undefined> {
  const route = `info?${queryString({ src, grant: options?.grant })}`;
  const [record, config] = await Promise.all([
    ask<PublicRecord>(route, options, [pathTag(src)]).catch((error: Error) => {
      if (error.cause !== 404) throw error;
    }),
    getConfig(options),
  ]);
  return record ? { ...record, config } : undefined;
}

/** `getImage` for a page that must render whatever becomes of CropUp. A failure is logged, and gives `undefined`. */
export async function tryGetImage(src: string, options?: GetImageOptions): Promise<CropUpRecord | undefined> {
  // A missing server URL is a configuration error, so it throws instead of being logged on every page.
  serverOf(options);
  return orNoRecord(src, getImage(src, options));
}
