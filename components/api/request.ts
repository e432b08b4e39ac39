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
}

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
  const [status, text] = await fetch(withBase(url), {
    method,
    headers,
    body: isFile ? body : JSON.stringify(body),
    signal: options.signal,
  })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(unreachable()));
  return readAnswer<T>(status, text);
}
