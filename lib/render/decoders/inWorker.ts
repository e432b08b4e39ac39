import type { Size } from '../../crop';
import { IdleWorker } from '../../support/workers/IdleWorker';
import type { Pixels } from '../types';

export type DecodeJob =
  | { task: 'heic' | 'bmp' | 'pdfPages' | 'svgSize'; bytes: Buffer }
  | { task: 'pdf' | 'svg'; bytes: Buffer; page: number; size: Size };

type ResultOf<Task> = Task extends 'pdfPages' ? Size[] : Task extends 'svgSize' ? Size : Pixels;

const worker = new IdleWorker<DecodeJob, unknown>('decode', { idleMs: 10_000, timeoutMs: 60_000 });

/** These decoders would block the event loop, and a drawing can take for ever, which only a kill ends. */
export const inWorker = <Job extends DecodeJob>(job: Job) =>
  worker.run(job) as Promise<ResultOf<Job['task']>>;

export const closeDecodeWorker = (): void => worker.close();
