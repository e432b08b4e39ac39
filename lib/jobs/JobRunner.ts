import type { Database, JobRow } from '../store/db/types';
import { log } from '../support/log';
import { sharedRuns } from '../support/SingleFlight';
import { repeat, waitAtMost } from '../support/waiting';
import { claimJobs, isFree, jobsOf, runJob, type JobHandler } from './runJob';
import { URGENT } from './table';

const POLL_MS = 500;
const PRIORITIES = [URGENT, 0];
/** However many jobs wait, a receiver or a source in trouble is tried only so often. */
const REST_AFTER_FAILURE_MS = 1000;

interface Lane {
  handler: JobHandler;
  running: Map<AbortController, Promise<void>>;
  restsUntil: number;
}

const isDue = () => ({ ...isFree(), dueAt: { lte: new Date() } });
const roomIn = ({ handler, running }: Lane) => (handler.atOnce ?? 1) - running.size;

/** Works through the table of jobs. Every server and worker has one, and no kind waits for another. */
export class JobRunner {
  private readonly lanes: Lane[];
  private readonly stopping = new AbortController();

  constructor(
    private readonly db: Database,
    readonly handlers: JobHandler[],
  ) {
    this.lanes = handlers.map((handler) => ({ handler, running: new Map(), restsUntil: 0 }));
    void repeat(POLL_MS, this.stopping.signal, this.wake);
  }

  /** Starts the jobs that are due, without waiting for the next poll. */
  readonly wake = sharedRuns(() =>
    this.startDueJobs().catch((error: unknown) => log.warn('Cannot look for jobs.', error)),
  );

  async close(): Promise<void> {
    this.stopping.abort();
    // A round that is under way may still start some.
    await this.wake();
    const stops = this.lanes.flatMap(({ handler, running }) =>
      [...running].map(async ([stop, done]) => {
        if (handler.graceMs) await waitAtMost(handler.graceMs, done);
        stop.abort();
        await done;
      }),
    );
    await Promise.all(stops);
  }

  private async startDueJobs(): Promise<void> {
    if (this.stopping.signal.aborted) return;
    const lanes = this.lanes.filter((lane) => roomIn(lane) > 0 && Date.now() >= lane.restsUntil);
    const { job } = this.db.prisma;
    // An idle server makes this one query, and takes no lock.
    const kinds = lanes.map(({ handler }) => handler.kind);
    if (!(await job.findFirst({ where: { kind: { in: kinds }, priority: { in: PRIORITIES }, ...isDue() } })))
      return;

    for (const lane of lanes) {
      const { handler } = lane;
      for (const priority of PRIORITIES) {
        const where = { ...jobsOf(handler), priority, ...isDue() };
        if (roomIn(lane) === 0 || !(await job.findFirst({ where }))) continue;
        if (handler.mayStart && !(await handler.mayStart(priority))) continue;
        for (const row of await claimJobs(this.db, handler, where, roomIn(lane))) this.start(lane, row);
      }
    }
  }

  private start(lane: Lane, job: JobRow): void {
    const stop = new AbortController();
    const done = runJob(this.db, lane.handler, job, stop)
      .catch((error: unknown) => {
        lane.restsUntil = Date.now() + REST_AFTER_FAILURE_MS;
        log.warn(`A job of the kind "${job.kind}" failed. "cropup doctor" lists the failures.`, error);
      })
      .finally(() => {
        lane.running.delete(stop);
        void this.wake();
      });
    lane.running.set(stop, done);
  }
}
