import type { ImageRecord } from '@/lib/crop';
import type { ErrorBody } from '@/lib/support/apiTypes';
import { withBase } from '@/lib/support/basePath';

/** A failed request, with a message fit to show. Status 0 means that no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly current?: ImageRecord,
  ) {
    super(message);
  }
}

export const unreachable = () =>
  new ApiError(0, 'unreachable', 'The server cannot be reached. Check your connection and try again.');

const stalled = () =>
  new ApiError(0, 'stalled', 'The server does not answer. Check your connection and try again.');

/** Whether no answer came from CropUp itself, so that the request may still have succeeded. */
export const isUnanswered = (error: unknown): boolean =>
  error instanceof ApiError && (error.status === 0 || ['unexpected', 'unavailable'].includes(error.code));

export const failedWith = (error: unknown, code: string): error is ApiError =>
  error instanceof ApiError && error.code === code;

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Gives an answer's JSON or throws its error. A proxy in between may answer with a page of its own. */
export function readAnswer<T>(status: number, text: string): T {
  const body = parseJson(text);
  if (status === 204 || (status < 300 && body)) return body as T;
  const error = (body as Partial<ErrorBody> | undefined)?.error;
  if (error?.code === 'unauthorized') {
    throw new ApiError(
      status,
      error.code,
      'You are signed out. Sign in again in another tab, then try once more.',
    );
  }
  if (error?.message) throw new ApiError(status, error.code, error.message, error.current);
  const message =
    status === 413
      ? 'A proxy in front of CropUp refuses files of this size.'
      : `The server gave an unexpected answer (status ${status}). Try again shortly.`;
  throw new ApiError(status, 'unexpected', message);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

interface Options {
  /** The request fails if the picture has been saved since this version. */
  ifVersion?: number;
  signal?: AbortSignal;
  /** How long to wait for the whole answer. */
  timeoutMs?: number;
}

const USUAL_TIMEOUT_MS = 60_000;
/** For a file, or for work on many pictures. */
export const LONG_TIMEOUT_MS = 30 * 60_000;

/** `url` is a route such as `/api/images`, with no sub-path. A file is sent as it is, any other body as JSON. */
export async function request<T = void>(
  method: string,
  url: string,
  body?: object,
  options: Options = {},
): Promise<T> {
  const isFile = body instanceof Blob;
  const headers = new Headers();
  if (body) headers.set('Content-Type', isFile ? 'application/octet-stream' : 'application/json');
  if (options.ifVersion) headers.set('If-Match', `"${options.ifVersion}"`);
  const { signal, timeoutMs = isFile ? LONG_TIMEOUT_MS : USUAL_TIMEOUT_MS } = options;
  const init = { method, headers, body: isFile ? body : JSON.stringify(body), signal };
  return fetchWithin(timeoutMs, url, init, async (response) =>
    readAnswer<T>(response.status, await response.text()),
  );
}

/** Fetches a file whole, so that an error is shown and not saved. */
export const requestFile = (url: string): Promise<File> =>
  fetchWithin(5 * USUAL_TIMEOUT_MS, url, {}, async (response) => {
    if (!response.ok) readAnswer(response.status, await response.text());
    const disposition = response.headers.get('Content-Disposition') ?? '';
    const name = /filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1] ?? 'picture';
    return new File([await response.blob()], decodeURIComponent(name));
  });

/** Browsers have no time-out of their own for a stalled connection. */
async function fetchWithin<T>(
  ms: number,
  url: string,
  init: RequestInit,
  read: (response: Response) => Promise<T>,
) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), ms);
  const signal = AbortSignal.any(init.signal ? [init.signal, patience.signal] : [patience.signal]);
  try {
    return await read(await fetch(withBase(url), { ...init, signal }));
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw patience.signal.aborted ? stalled() : unreachable();
  } finally {
    clearTimeout(timer);
  }
}
