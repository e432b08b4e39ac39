import type { Suggestion } from '../crop';
import { CropUpError } from '../support/errors';
import { TaskTimeout } from '../support/workers/WorkerProcess';

export class DetectorError extends CropUpError {
  constructor(
    cause: unknown,
    /** The camera's focus point, which serves until the detector works. */
    readonly fallback: Suggestion | null,
  ) {
    const problem = cause instanceof TaskTimeout ? 'took too long' : 'failed';
    super('unavailable', `The detector ${problem}, so no suggestion was made. Try again.`, { cause });
  }
}
