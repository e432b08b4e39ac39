import { readFile } from 'node:fs/promises';
import sharp, { type Sharp } from 'sharp';
import type { Size } from '../../crop';
import { CropUpError, toCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { IdleWorker, JobError, JobTimeout } from '../../support/workers/IdleWorker';
import type { Cicp } from '../colour/chooseColour';
import { MB } from '../memory/MemoryBudget';
import type { Turn } from '../memory/Turn';
import type { HeicJob } from './heif/writeHeic';
import type { SampleMeaning } from './raster/RasterFile';
import type { SamplesJob } from './raster/writeSamples';

type RasterJob =
  | ({ task: 'heic' } & HeicJob)
  | ({ task: 'samples' } & SamplesJob)
  | { task: 'bmp'; bytes: Buffer; meaning: SampleMeaning }
  | { task: 'pdf'; bytes: Buffer; page: number; size: Size }
  | { task: 'svg'; bytes: Buffer; size: Size };

export type DecodeJob =
  | (RasterJob & { file: string })
  | { task: 'heicColour' | 'svgFacts'; bytes: Buffer }
  | { task: 'pdfFacts'; bytes: Buffer; maxPages: number };

interface Results extends Record<RasterJob['task'], void> {
  heicColour: Cicp | undefined;
  pdfFacts: { pages: Size[]; frames: number; notices: string[] };
  svgFacts: Size & { notices: string[] };
}

type Worker = IdleWorker<DecodeJob, unknown>;

/** A process with its libraries loaded and nothing to do. */
const PROCESS_BYTES = 100 * MB;
/** A file is held here, as it is sent, as it arrives and inside the decoder. */
const FILE_COPIES = 4;
const WATCH_EVERY_MS = 25;
const SERVERS_FAULT = /Cannot find (module|package)|ENOENT|out of memory|allocate memory|allocation failed/i;

/** Each job has a process to itself, so that no visitor waits for an upload. The render queue bounds their number. */
const busy = new Set<Worker>();
let spare: Worker | undefined;

/**
 * These decoders would block the event loop, and a drawing can take any time and memory, which only a kill ends.
 * `cost` is the memory that the job is expected to take besides its file.
 */
export async function inWorker<Job extends DecodeJob>(
  job: Job,
  cost: number,
  turn: Turn,
): Promise<Results[Job['task']]> {
  const expected = cost + job.bytes.length * FILE_COPIES;
  await turn.claim(expected);
  const worker: Worker = spare ?? new IdleWorker('decode', { idleMs: 10_000, timeoutMs: 120_000 });
  spare = undefined;
  busy.add(worker);
  let hasOutgrown = false;
  const watching = setInterval(async () => {
    if ((await residentBytes(worker)) <= turn.ceiling + 2 * PROCESS_BYTES) return;
    hasOutgrown = true;
    worker.close();
  }, WATCH_EVERY_MS);

  try {
    return (await worker.run(job)) as Results[Job['task']];
  } catch (cause) {
    throw hasOutgrown ? turn.refusal() : explain(cause, job);
  } finally {
    clearInterval(watching);
    busy.delete(worker);
    // WebAssembly never gives memory back.
    const isSwollen = Math.max(expected, (await residentBytes(worker)) - PROCESS_BYTES) > PROCESS_BYTES;
    if (spare || isSwollen) worker.close();
    else spare = worker;
  }
}

/** Has a worker decode into a scratch file, which sharp then reads a few rows at a time. */
export async function openRaster(job: RasterJob, cost: number, turn: Turn): Promise<Sharp> {
  const file = await turn.scratchFile();
  await turn.aside(() => inWorker({ ...job, file }, cost, turn));
  return sharp(file, { limitInputPixels: false, unlimited: true });
}

/** 0 where the system does not tell, which is anywhere but on Linux. */
async function residentBytes({ pid }: Worker): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'latin1').catch(() => '');
  return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) * 1024;
}

function explain(cause: unknown, { task }: DecodeJob): unknown {
  const asServersFault = toCropUpError(cause);
  if (asServersFault.code === 'storage_full') return asServersFault;
  if (cause instanceof JobTimeout || (cause instanceof JobError && !SERVERS_FAULT.test(cause.message)))
    return cause;
  log.error('The decoder failed.', cause, { task });
  return new CropUpError(
    'decoder_failed',
    'The server’s decoder stopped while it read the file, perhaps for lack of memory. Try again.',
  );
}

export function closeDecodeWorkers(): void {
  for (const worker of [...busy, spare]) worker?.close();
}
