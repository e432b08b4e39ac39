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

const DISK_FULL = /ENOSPC|EDQUOT|EFBIG|Code: `53100`|database or disk is full/;
// PostgreSQL's codes for a standby or a read-only setting, and for a role without the right.
const READ_ONLY = /Code: `(25006|42501)`|attempt to write a readonly database/;
const DISK_FAULT = /^(EROFS|EACCES|EPERM|EIO|EMFILE|ENOTDIR|EEXIST)$/;

const OUTAGE_SIGNS = new RegExp(
  [
    // Prisma's codes for: refused, unreachable, timed out, closed, no free connection, no transaction, deadlock, too many clients.
    /\bP(1000|1001|1002|1003|1008|1010|1011|1017|2024|2028|2034|2037)\b/,
    // PostgreSQL's for: a broken connection, no resources, shutting down or cancelled, a lock or a transaction timed out.
    /Code: `(08...|53...|57...|55P03|55000|25P03)`|the database system is|terminating connection/,
    /\b(ECONNREFUSED|ECONNRESET|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|EPIPE)\b/,
    /Connection terminated|Query read timeout|timeout exceeded when trying to connect|connection error/,
    // SQLite's.
    /database is locked|locking protocol|disk I\/O error/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Whether an error means that the database is away, so that trying again later may work. */
const isOutage = (error: unknown): boolean =>
  error instanceof Error &&
  OUTAGE_SIGNS.test(`${'code' in error ? String(error.code) : ''} ${error.message}`);

export const databaseUnavailable = (cause?: unknown) =>
  new CropUpError('unavailable', 'The database does not answer. Try again shortly.', { cause });

export function toCropUpError(cause: unknown): CropUpError {
  if (isCropUpError(cause)) return cause;
  if (cause instanceof Error && cause.name === 'ArgsError') {
    return new CropUpError(codeOf(cause) as ErrorCode, cause.message);
  }
  if (DISK_FULL.test(`${codeOf(cause)} ${messageOf(cause)}`)) {
    return new CropUpError('storage_full', 'The server’s disk is full, so nothing was saved.', { cause });
  }
  if (READ_ONLY.test(messageOf(cause))) {
    return new CropUpError(
      'unavailable',
      'The database is read-only, or CropUp lacks the right to use it. Nothing was saved.',
      { cause },
    );
  }
  if (isOutage(cause)) return databaseUnavailable(cause);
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
