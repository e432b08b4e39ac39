import type { Size } from '../../crop';
import { CropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { IdleWorker, JobError, JobTimeout } from '../../support/workers/IdleWorker';
import type { Pixels } from '../types';

export type DecodeJob =
  | { task: 'heic' | 'bmp' | 'pdfPages' | 'svgSize'; bytes: Buffer }
  | { task: 'pdf' | 'svg'; bytes: Buffer; page: number; size: Size };

type ResultOf<Task> = Task extends 'pdfPages' ? Size[] : Task extends 'svgSize' ? Size : Pixels;

const worker = new IdleWorker<DecodeJob, unknown>('decode', { idleMs: 10_000, timeoutMs: 60_000 });

const SERVERS_FAULT = /Cannot find (module|package)|ENOENT|out of memory|allocate memory|allocation failed/i;

/** These decoders would block the event loop, and a drawing can take for ever, which only a kill ends. */
export async function inWorker<Job extends DecodeJob>(job: Job): Promise<ResultOf<Job['task']>> {
  try {
    return (await worker.run(job)) as ResultOf<Job['task']>;
  } catch (cause) {
    const isFilesFault =
      cause instanceof JobTimeout || (cause instanceof JobError && !SERVERS_FAULT.test(cause.message));
    if (isFilesFault) throw cause;
    log.error('The decoder failed.', cause, { task: job.task });
    throw new CropUpError(
      'decoder_failed',
      'The server’s decoder stopped while it read the file, perhaps for lack of memory. Try again.',
    );
  }
}

export const closeDecodeWorker = (): void => worker.close();
