import { setTimeout as sleep } from 'node:timers/promises';

/** Ends early if `signal` aborts, and does not keep the process alive. */
export const pause = (ms: number, signal?: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal, ref: false }).catch(() => {});

/** `undefined` if `work` takes longer. It then goes on, and a later failure of it is ignored. */
export const waitAtMost = <T>(ms: number, work: Promise<T>): Promise<T | void> =>
  Promise.race([work, pause(ms)]);

/** Runs `work`, which must not reject, after every pause of `ms`, until `signal` aborts. */
export async function repeat(ms: number, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  for (await pause(ms, signal); !signal.aborted; await pause(ms, signal)) await work();
}
