import { CropUpError, isCropUpError } from './errors';
import { fileProblem } from './fileProblem';

export const invalid = (message: string) => new CropUpError('invalid_file', message);

/** For `.catch`. It keeps a fault of the user's files apart from one of the data folder, which ends a run. */
export const cannot =
  (action: string) =>
  (cause: unknown): never => {
    throw isCropUpError(cause) ? cause : invalid(`Cannot ${action}: ${fileProblem(cause)}.`);
  };

/** The message of an error that concerns one file or row only. Any other error is thrown on. */
export function problemOf(error: unknown): string {
  if (isCropUpError(error) && (error.status < 500 || error.code === 'decoder_failed')) return error.message;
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
