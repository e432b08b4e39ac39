import { pause } from '../support/waiting';

/** Unused time is saved up for this long, so that the few pictures of one page wait for no rest. */
const SAVED_MS = 4000;

export const millisecondsOf = ({ user, system }: NodeJS.CpuUsage): number => (user + system) / 1000;

/** Keeps work to a number of cores on average, by resting after it has taken more. */
export class CpuShare {
  /** When all that was spent has been made up for. */
  private evenAt = -Infinity;

  constructor(private readonly cores: number) {}

  /** For work that began at `startedAt`, by `performance.now()`. */
  spend(cpuMs: number, startedAt: number): void {
    this.evenAt = Math.max(this.evenAt, startedAt - SAVED_MS) + cpuMs / this.cores;
  }

  /** Spends what this process takes during `work`, but one core at most: the rest is for visitors. */
  async count<T>(work: () => Promise<T>): Promise<T> {
    const [startedAt, before] = [performance.now(), process.cpuUsage()];
    try {
      return await work();
    } finally {
      this.spend(
        Math.min(performance.now() - startedAt, millisecondsOf(process.cpuUsage(before))),
        startedAt,
      );
    }
  }

  get restMs(): number {
    return Math.max(0, this.evenAt - performance.now());
  }

  async rest(signal: AbortSignal): Promise<void> {
    while (this.restMs > 0 && !signal.aborted) await pause(this.restMs, signal);
  }
}
