import type { Caller } from '../access/caller';
import type { TypedBytes } from '../store/disk/seal';
import { contentDisposition } from '../support/contentDisposition';
import type { CropUpError } from '../support/errors';
import { savedName } from './savedName';

export interface DeliveryRequest extends Caller {
  method: string;
  /** The path and query as they were sent. */
  url: string;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body?: Buffer;
}

export const INERT_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
};

export const CORS_HEADERS = { 'Access-Control-Allow-Origin': '*' };

export const NEVER_SHARED = 'private, no-cache';

/** Short, since the missing picture may yet come. */
export const FALLBACK_MAX_AGE = 10;

/** What a 200 and a 304 for one rendition have in common. */
export interface Validators {
  etag: string;
  /** In whole seconds. Absent where a date would not identify the version of the picture. */
  modifiedAt?: number;
  /** The picture's path, from which the download's file name is made. */
  path?: string;
  headers: Record<string, string>;
}

export function validators(
  key: string,
  facts: {
    cacheControl: string;
    negotiated: boolean;
    modifiedAt?: number;
    path?: string;
    stage?: 'draft' | 'final';
    tags?: Record<string, string>;
  },
): Validators {
  const etag = `"${key}"`;
  const modifiedAt = facts.modifiedAt && facts.modifiedAt - (facts.modifiedAt % 1000);
  const headers: Record<string, string> = {
    ETag: etag,
    'Cache-Control': facts.cacheControl,
    ...CORS_HEADERS,
    ...facts.tags,
  };
  if (modifiedAt) headers['Last-Modified'] = new Date(modifiedAt).toUTCString();
  if (facts.negotiated) headers.Vary = 'Accept';
  if (facts.stage) headers['X-Rendition'] = facts.stage;
  return { etag, modifiedAt, path: facts.path, headers };
}

export function isNotModified(caller: Caller, { etag, modifiedAt }: Validators): boolean {
  const tags = caller.header('if-none-match');
  if (tags !== undefined) return tags.includes(etag) || tags === '*';
  const since = caller.header('if-modified-since');
  return since !== undefined && modifiedAt !== undefined && Date.parse(since) >= modifiedAt;
}

export const notModifiedAnswer = ({ headers }: Validators): Answer => ({
  status: 304,
  headers: { ...headers, 'X-Cache': 'HIT' },
});

export const pictureHeaders = (
  shared: Validators,
  { contentType, bytes }: TypedBytes,
  isHit: boolean,
  timing: string,
) => ({
  'Content-Type': contentType,
  'Content-Length': String(bytes.length),
  ...(shared.path && {
    'Content-Disposition': contentDisposition('inline', savedName(shared.path, contentType)),
  }),
  ...shared.headers,
  ...INERT_HEADERS,
  'X-Cache': isHit ? 'HIT' : 'MISS',
  'Server-Timing': timing,
});

export function jsonAnswer(status: number, value: unknown, headers: Record<string, string> = {}): Answer {
  const body = Buffer.from(JSON.stringify(value));
  const own = { 'Content-Type': 'application/json; charset=utf-8', 'Content-Length': String(body.length) };
  return { status, body, headers: { ...own, 'Cache-Control': 'no-store', ...INERT_HEADERS, ...headers } };
}

export function errorAnswer({ status, code, message, current, isSameFile, headers }: CropUpError): Answer {
  return jsonAnswer(
    status,
    { error: { code, message, current, isSameFile } },
    {
      ...(status === 503 && { 'Retry-After': '2' }),
      ...(status === 401 && { 'WWW-Authenticate': 'Bearer' }),
      ...headers,
    },
  );
}
