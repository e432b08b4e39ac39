import type { ImageRecord } from '../crop';

const STATUS = {
  invalid_args: 400,
  unknown_mode: 400,
  unknown_alias: 400,
  invalid_parameter: 400,
  invalid_path: 400,
  invalid_body: 400,
  output_too_large: 400,
  unauthorized: 401,
  wrong_credentials: 401,
  forbidden: 403,
  cross_site: 403,
  signature_required: 403,
  invalid_signature: 403,
  size_not_allowed: 403,
  referrer_not_allowed: 403,
  remote_not_allowed: 403,
  not_found: 404,
  method_not_allowed: 405,
  path_taken: 409,
  email_taken: 409,
  last_admin: 409,
  not_in_trash: 409,
  no_suggestion: 409,
  read_only_source: 409,
  name_conflict: 409,
  edit_conflict: 412,
  upload_too_large: 413,
  body_too_large: 413,
  remote_too_large: 413,
  too_many_pixels: 413,
  too_many_frames: 413,
  unsupported_format: 415,
  empty_file: 422,
  damaged_file: 422,
  invalid_file: 422,
  rate_limited: 429,
  internal_error: 500,
  invalid_setting: 500,
  foreign_database: 500,
  original_missing: 500,
  original_damaged: 500,
  decoder_failed: 503,
  overloaded: 503,
  render_timeout: 503,
  remote_unavailable: 503,
  source_changed: 503,
  source_unavailable: 503,
  storage_full: 503,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS;

interface ErrorDetails {
  cause?: unknown;
  headers?: Record<string, string>;
  current?: ImageRecord;
  isSameFile?: boolean;
}

/** An error whose message is safe to show to the caller. Its `cause` is for the log alone. */
export class CropUpError extends Error {
  override name = 'CropUpError';
  readonly status: number;
  readonly headers?: Record<string, string>;
  readonly current?: ImageRecord;
  readonly isSameFile?: boolean;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { cause, headers, current, isSameFile }: ErrorDetails = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.status = STATUS[code];
    this.headers = headers;
    this.current = current;
    this.isSameFile = isSameFile;
  }
}

// By name, because the server and the Next.js bundle each have their own copy of the class.
export const isCropUpError = (error: unknown, code?: ErrorCode): error is CropUpError =>
  error instanceof Error && error.name === 'CropUpError' && (!code || codeOf(error) === code);

/** The `code` of a system or library error. */
export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error ? String(error.code) : undefined;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/**
 * A failure that is no request's own, with the answer that callers get for it. It has no `code`, because Prisma
 * replaces any error that has one.
 */
export class ServerFault extends Error {
  override name = 'ServerFault';

  constructor(readonly answer: CropUpError) {
    super(messageOf(answer.cause), { cause: answer.cause });
  }
}

const DISK_FULL = /ENOSPC|EDQUOT|EFBIG/;
const DISK_FAULT = /^(EROFS|EACCES|EPERM|EIO|EMFILE|ENOTDIR|EEXIST)$/;
const CONNECTION_FAULT =
  /^(ECONNREFUSED|ECONNRESET|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|EPIPE)$/;

export const diskFull = (cause: unknown) =>
  new CropUpError('storage_full', 'The server’s disk is full, so nothing was saved.', { cause });

export const databaseUnavailable = (cause?: unknown) =>
  new CropUpError('unavailable', 'The database does not answer. Try again shortly.', { cause });

export function toCropUpError(cause: unknown): CropUpError {
  if (isCropUpError(cause)) return cause;
  if (cause instanceof Error && cause.name === 'ArgsError') {
    return new CropUpError(codeOf(cause) as ErrorCode, cause.message);
  }
  if (cause instanceof Error && cause.name === 'ServerFault') return (cause as ServerFault).answer;
  // Of an error in a worker process, only the message arrives.
  if (DISK_FULL.test(`${codeOf(cause)} ${messageOf(cause)}`)) return diskFull(cause);
  if (CONNECTION_FAULT.test(codeOf(cause) ?? '')) {
    return new CropUpError('unavailable', 'The server lost a connection that it needs. Try again shortly.', {
      cause,
    });
  }
  if (DISK_FAULT.test(codeOf(cause) ?? '')) {
    return new CropUpError('unavailable', 'The server cannot use its data folder.', { cause });
  }
  return new CropUpError('internal_error', 'Something went wrong on the server. Its log has the details.', {
    cause,
  });
}

/** A caller's text inside a message: quoted, and short enough not to drown it. */
export const quote = (text: string): string => `"${text.length > 120 ? `${text.slice(0, 120)}…` : text}"`;

export const describeBytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toFixed(3))} MB`;
