import { CropUpError, isCropUpError } from './errors';
import { fileProblem } from './fileProblem';

export const invalid = (message: string) => new CropUpError('invalid_file', message);

/** For `.catch`. It keeps a fault of the user's files apart from one of the data folder, which ends a run. */
export const cannot =
  (action: string) =>
  (cause: unknown): never => {
    throw isCropUpError(cause) ? cause : invalid(`Cannot ${action}: ${fileProblem(cause)}.`);
  };

/** Whether an error is about one file or row, and says nothing of the others. */
export const isFileProblem = (error: unknown): error is CropUpError =>
  isCropUpError(error) && (error.status < 500 || error.code === 'decoder_failed');

/** The message of a file's problem. Any other error is thrown on. */
export function problemOf(error: unknown): string {
  if (isFileProblem(error)) return error.message;
  throw error;
}

/** Runs `read`, and puts `where` before the message of any problem that it finds. */
export function within<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw invalid(`${where}: ${problemOf(error)}`);
  }
}

export function checkFileSize(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const megabytes = (bytes: number) => Number((bytes / 2 ** 20).toFixed(3));
  throw new CropUpError(
    'upload_too_large',
    `It has ${megabytes(size)} MB. The limit is ${megabytes(maxBytes)} (CROPUP_MAX_UPLOAD_MB).`,
  );
}
