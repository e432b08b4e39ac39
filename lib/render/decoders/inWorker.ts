import { readFile } from 'node:fs/promises';
import sharp, { type Sharp } from 'sharp';
import type { Size } from '../../crop';
import { CropUpError, toCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { WorkerProcess, TaskError, TaskTimeout } from '../../support/workers/WorkerProcess';
import type { StreamColour } from '../colour/chooseColour';
import { MB } from '../memory/MemoryBudget';
import type { MemoryLease } from '../memory/MemoryLease';
import type { HeicTask } from './heif/writeHeic';
import type { SampleMeaning } from './raster/RasterFile';
import type { SamplesTask } from './raster/writeSamples';

type RasterTask =
  | ({ kind: 'heic' } & HeicTask)
  | ({ kind: 'samples' } & SamplesTask)
  | { kind: 'bmp'; bytes: Buffer; meaning: SampleMeaning }
  | { kind: 'pdf'; bytes: Buffer; page: number; size: Size }
  | { kind: 'svg'; bytes: Buffer; size: Size };

export type DecodeTask =
  | (RasterTask & { file: string })
  | { kind: 'heicColour' | 'svgFacts'; bytes: Buffer }
  | { kind: 'pdfFacts'; bytes: Buffer; maxPages: number };

interface Results extends Record<RasterTask['kind'], void> {
  heicColour: StreamColour | undefined;
  pdfFacts: { pages: Size[]; frames: number; notices: string[] };
  svgFacts: Size & { notices: string[] };
}

type Worker = WorkerProcess<DecodeTask, unknown>;

/** The memory of an idle process with its libraries loaded. */
const PROCESS_BYTES = 100 * MB;
/** The copies of a file in memory: here, in the message as sent and as received, and inside the decoder. */
const FILE_COPIES = 4;
const WATCH_EVERY_MS = 25;
const SERVERS_FAULT = /Cannot find (module|package)|ENOENT|out of memory|allocate memory|allocation failed/i;

/** Each task has a process to itself, so that no visitor waits for an upload. The render queue bounds their number. */
const busy = new Set<Worker>();
let spare: Worker | undefined;

/**
 * These decoders would block the event loop, and a drawing can take any time and memory, which only a kill ends.
 * `cost` is the memory that the task is expected to take besides its file.
 */
export async function inWorker<Task extends DecodeTask>(
  task: Task,
  cost: number,
  lease: MemoryLease,
): Promise<Results[Task['kind']]> {
  const expected = cost + task.bytes.length * FILE_COPIES;
  await lease.claim(expected);
  const worker: Worker = spare ?? new WorkerProcess('decode', { idleMs: 10_000, timeoutMs: 120_000 });
  spare = undefined;
  busy.add(worker);
  let hasOutgrown = false;
  const watching = setInterval(async () => {
    if ((await residentBytes(worker)) <= lease.ceiling + 2 * PROCESS_BYTES) return;
    hasOutgrown = true;
    worker.close();
  }, WATCH_EVERY_MS);

  try {
    return (await worker.run(task)) as Results[Task['kind']];
  } catch (cause) {
    throw hasOutgrown ? lease.refusal() : explain(cause, task);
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
export async function openRaster(task: RasterTask, cost: number, lease: MemoryLease): Promise<Sharp> {
  const file = await lease.scratchFile();
  await lease.aside(() => inWorker({ ...task, file }, cost, lease));
  return sharp(file, { limitInputPixels: false, unlimited: true });
}

/** 0 where the system does not tell, which is anywhere but on Linux. */
async function residentBytes({ pid }: Worker): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, 'latin1').catch(() => '');
  return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) * 1024;
}

function explain(cause: unknown, { kind }: DecodeTask): unknown {
  const asServersFault = toCropUpError(cause);
  if (asServersFault.code === 'storage_full') return asServersFault;
  if (cause instanceof TaskTimeout || (cause instanceof TaskError && !SERVERS_FAULT.test(cause.message)))
    return cause;
  log.error('The decoder failed.', cause, { task: kind });
  return new CropUpError(
    'decoder_failed',
    'The server’s decoder stopped while it read the file, perhaps for lack of memory. Try again.',
  );
}

export function closeDecodeWorkers(): void {
  for (const worker of [...busy, spare]) worker?.close();
}
