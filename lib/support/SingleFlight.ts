import { setTimeout as sleep } from 'node:timers/promises';

/** Lets callers who want the same thing at the same time share one piece of work. */
export class SingleFlight<Value> {
  private readonly running = new Map<string, Promise<Value>>();

  has(key: string): boolean {
    return this.running.has(key);
  }

  allSettled(): Promise<unknown> {
    return Promise.allSettled(this.running.values());
  }

  run(key: string, work: () => Promise<Value>): Promise<Value> {
    let flight = this.running.get(key);
    if (!flight) {
      flight = work().finally(() => this.running.delete(key));
      this.running.set(key, flight);
    }
    return flight;
  }
}

/**
 * For work that looks at the present: each caller gets a run that starts after the call, and all who call
 * meanwhile share it. Runs never overlap, and lie at least `pauseMs` apart.
 */
export function sharedRuns(work: () => Promise<void>, pauseMs = 0): () => Promise<void> {
  let rested: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () =>
    (next ??= rested.then(() => {
      next = undefined;
      const run = work();
      rested = run.catch(() => {}).then(() => sleep(pauseMs));
      return run;
    }));
}
