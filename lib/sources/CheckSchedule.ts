import { LRUCache } from 'lru-cache';
import type { CachedImage } from '../library/RecordCache';
import { RenderQueue } from '../render/RenderQueue';
import type { Limits } from '../settings/readSettings';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { isFileProblem } from '../support/problems';
import { pause } from '../support/waiting';
import type { BeforeFetch } from './types';

export interface Answer {
  /** Whatever lets the next check tell cheaply that nothing has changed. */
  fingerprint?: string;
  /** For how long the answer holds, if the other side says so. */
  freshMs?: number;
}

/** What came of asking about one file. Times are those of `performance.now()`. */
export interface Check extends Answer {
  at: number;
  /** Until then, the picture is served without another check. */
  until: number;
  error?: unknown;
}

interface Question {
  /** Whether there is a picture that could be served without the answer. */
  hasCopy: boolean;
  beforeFetch?: BeforeFetch;
  /** Calls `holdBackCopy` once it knows of a change, so that the old picture is not served while the new one is read. */
  ask(holdBackCopy: () => void, last?: Answer): Promise<Answer>;
}

export interface Timing {
  /** The limits of how long an answer holds. */
  shortestMs: number;
  longestMs: number;
  /** For how long "no such picture" is believed. */
  absenceMs: number;
}

const RETRY_MS = 30_000;
/** A visitor gets the copy after this long, and a slow answer serves the next one. */
const PATIENCE_MS = 2000;
/** Each holds its whole file in memory. */
const READS_AT_ONCE = 8;

/** Decides when a source or a remote host is asked about a file: once however many want it, and not again while the answer holds. */
export class CheckSchedule {
  private readonly checks = new LRUCache<string, Check>({ max: 20_000 });
  /** `soon` does not wait long for a slow answer. */
  private readonly running = new Map<string, { done: Promise<Check>; soon: Promise<Check> }>();
  private readonly reads: RenderQueue;

  constructor(
    limits: Limits,
    private readonly timing: Timing,
  ) {
    // The queue keeps one place back for renders, which never come to this one.
    this.reads = new RenderQueue({ ...limits, concurrency: READS_AT_ONCE + 1 });
  }

  /** For the part of a check that may read a whole file. */
  queued<T>(read: () => Promise<T>): Promise<T> {
    return this.reads.run('upload', read);
  }

  forget(key: string): void {
    this.checks.delete(key);
  }

  /** It never rejects. */
  async check(key: string, question: Question): Promise<Check> {
    const { hasCopy, beforeFetch } = question;
    const last = this.checks.get(key);
    const now = performance.now();
    if (last && now < Math.min(last.until, hasCopy ? Infinity : last.at + this.timing.absenceMs)) return last;
    if (beforeFetch && !this.running.has(key)) {
      try {
        // Before the shared part, so that one caller's refusal does not reach the others.
        await beforeFetch();
      } catch (error) {
        return { at: now, until: now, error };
      }
    }
    const { done, soon } = this.running.get(key) ?? this.start(key, question);
    return hasCopy ? soon : done;
  }

  private start(key: string, { ask, hasCopy }: Question) {
    const at = performance.now();
    let isCopyOutdated = false;
    const done = ask(() => (isCopyOutdated = true), this.checks.get(key))
      .then(
        // From before the question, so that a slow answer does not add to the stated time.
        (answer): Check => ({ ...answer, at: performance.now(), until: at + this.holdsFor(answer.freshMs) }),
        (error: unknown) => this.afterFailure(error, hasCopy),
      )
      .then((check) => {
        this.checks.set(key, check);
        this.running.delete(key);
        return check;
      });
    const impatient = pause(PATIENCE_MS).then(() => (isCopyOutdated ? done : { at, until: at }));
    const started = { done, soon: Promise.race([done, impatient]) };
    this.running.set(key, started);
    return started;
  }

  private afterFailure(error: unknown, hasCopy: boolean): Check {
    const isBeingWritten = isCropUpError(error, 'source_changed');
    if (hasCopy && !isBeingWritten && !isFileProblem(error))
      log.warn('Cannot check a picture’s file for changes, so what is cached is served.', error);
    const at = performance.now();
    const passesSoon = isBeingWritten || isCropUpError(error, 'overloaded');
    return { error, at, until: at + this.holdsFor(passesSoon ? 0 : RETRY_MS) };
  }

  private holdsFor(freshMs = Infinity): number {
    return Math.max(this.timing.shortestMs, Math.min(freshMs, this.timing.longestMs));
  }
}

/** Repeats of a URL are answered from memory until the entry is outdated, which it now also is when its next check is due. */
export const expiring = (entry: CachedImage, until: number): CachedImage => ({
  ...entry,
  get outdated() {
    return entry.outdated || performance.now() >= until;
  },
});
