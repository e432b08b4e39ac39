import type { Limits } from '../settings/readSettings';
import { CropUpError } from '../support/errors';
import { pause } from '../support/waiting';

export type Priority = 'visitor' | 'upload' | 'warming';

interface Waiter {
  since: number;
  start(): void;
}

/** After this long, an upload goes ahead even though visitors are waiting. */
const UPLOAD_PATIENCE_MS = 2000;
/** A site that is never quiet still gets its background work done, slowly. */
export const LULL_PATIENCE_MS = 500;
const LULL_STEP_MS = 25;

/** Runs as much pixel work at once as the cores can take. Visitors come first, then uploads, then warming. */
export class RenderQueue {
  private readonly lines = { visitor: [] as Waiter[], upload: [] as Waiter[], warming: [] as Waiter[] };
  private running = 0;
  private runningInBackground = 0;

  constructor(private readonly limits: Pick<Limits, 'concurrency' | 'waiting' | 'renderMs'>) {}

  get depth(): { running: number; waiting: number } {
    const { visitor, upload, warming } = this.lines;
    return { running: this.running, waiting: visitor.length + upload.length + warming.length };
  }

  /** Waits until nothing runs. Visitors go first in the queue, but work that has started takes a core from them. */
  async lull(patienceMs = LULL_PATIENCE_MS, signal?: AbortSignal): Promise<void> {
    for (let waited = 0; this.running > 0 && waited < patienceMs && !signal?.aborted; waited += LULL_STEP_MS)
      await pause(LULL_STEP_MS);
  }

  run<T>(priority: Priority, work: () => Promise<T>): Promise<T> {
    const line = this.lines[priority];
    const inBackground = priority === 'visitor' ? 0 : 1;
    return new Promise((resolve, reject) => {
      const leaveLine = () => {
        if (line.includes(waiter)) line.splice(line.indexOf(waiter), 1);
      };
      const giveUp = () => {
        leaveLine();
        reject(
          new CropUpError(
            'render_timeout',
            `The picture was not ready within ${this.limits.renderMs / 1000} s.`,
          ),
        );
      };
      const deadline = inBackground ? undefined : setTimeout(giveUp, this.limits.renderMs);

      // Work that overruns keeps its place until it really ends, so the cores are never overbooked.
      const start = () => {
        this.running++;
        this.runningInBackground += inBackground;
        void Promise.resolve()
          .then(work)
          .then(resolve, reject)
          .finally(() => {
            clearTimeout(deadline);
            this.running--;
            this.runningInBackground -= inBackground;
            this.startNext();
          });
      };
      const waiter = { since: performance.now(), start };

      line.push(waiter);
      this.startNext();
      if (line.length > this.limits.waiting) {
        leaveLine();
        clearTimeout(deadline);
        reject(
          new CropUpError('overloaded', 'Too many pictures are waiting to be rendered. Try again shortly.'),
        );
      }
    });
  }

  private startNext(): void {
    while (this.running < this.limits.concurrency) {
      const waiter = this.pickLine().shift();
      if (!waiter) return;
      waiter.start();
    }
  }

  private pickLine(): Waiter[] {
    const { visitor, upload, warming } = this.lines;
    // One place is always kept for visitors.
    if (this.runningInBackground >= Math.max(1, this.limits.concurrency - 1)) return visitor;
    const isOverdue = upload[0] && performance.now() - upload[0].since > UPLOAD_PATIENCE_MS;
    if (isOverdue && this.runningInBackground === 0) return upload;
    return [visitor, upload].find((line) => line.length > 0) ?? warming;
  }
}
