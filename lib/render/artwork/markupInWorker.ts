import type { Rect, Size } from '../../crop';
import { CropUpError } from '../../support/errors';
import { WorkerProcess, TaskTimeout } from '../../support/workers/WorkerProcess';
import type { Pixels } from '../types';

export interface MarkupTask {
  markup: string;
  size: Size;
  view: Rect;
}

type Worker = WorkerProcess<MarkupTask, Pixels>;

/** One worker for each drawing, so that none waits while it holds a slot in the render queue, which limits them. */
const idle: Worker[] = [];

/** A few kilobytes of curves can keep the rasteriser busy for minutes, which only a kill ends. */
export async function markupInWorker(task: MarkupTask, timeoutMs: number): Promise<Pixels> {
  const worker: Worker = idle.pop() ?? new WorkerProcess('markup', { idleMs: 60_000, timeoutMs });
  // A busy worker would outlive the server.
  const stop = () => worker.close();
  process.once('exit', stop);
  try {
    return await worker.run(task);
  } catch (cause) {
    if (!(cause instanceof TaskTimeout)) throw cause;
    throw new CropUpError('render_timeout', 'The drawing took too long. Use fewer or smaller shapes.');
  } finally {
    process.off('exit', stop);
    idle.push(worker);
  }
}
