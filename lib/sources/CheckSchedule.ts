import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Charge } from './charge';
import type { Place } from './Sources';
import type { Library, StoredImage } from '../library/types';
import { RenderQueue } from '../render/RenderQueue';
import type { Source } from './Source';
import { isCropUpError } from '../support/errors';
import { log } from '../support/log';
import { askSource, isAsSeen, type Answer, type Seen } from './checkFile';
import { isRefusal } from './intake/takeIn';

/** What came of asking a source for one path. Times are those of `performance.now()`. */
export interface Look {
  at: number;
  /** Until then, the picture at the path is served without another look. */
  until: number;
  error?: unknown;
  seen?: Seen;
}

interface Flight {
  done: Promise<Look>;
  /** As `done`, but it does not wait long for a source that is slow to answer. */
  soon: Promise<Look>;
}

const FOLDER_CHECK_MS = 2000;
const SHORTEST_MS = 1000;
const RETRY_MS = 30_000;
/** For how long "no such picture" is believed. Asking a folder costs next to nothing. */
const ABSENCE_MS = { folder: 0, bucket: 1000, origin: 10_000 };
const PATIENCE_MS = 2000;
/** Each holds its whole file in memory. */
const READS_AT_ONCE = 8;

/** Decides when one source is asked about a path: once however many want it, and not again while its answer holds. */
export class Lookout {
  private readonly looks = new LRUCache<string, Look>({ max: 20_000 });
  private readonly flights = new Map<string, Flight>();
  private readonly queue: RenderQueue;
  private readonly checkMs: number;

  constructor(
    private readonly library: Library,
    private readonly source: Source,
  ) {
    const { limits, sources } = library.settings;
    // The queue keeps one place back for renders, which never come to this one.
    this.queue = new RenderQueue({ ...limits, concurrency: READS_AT_ONCE + 1 });
    this.checkMs = source.kind === 'folder' ? FOLDER_CHECK_MS : sources.checkMs;
  }

  forget(path: string): void {
    this.looks.delete(path);
  }

  /** `copy` is the picture that could be served without the source's answer. It never rejects. */
  async look(place: Place, copy?: StoredImage, charge?: Charge): Promise<Look> {
    const last = this.looks.get(place.path);
    const now = performance.now();
    if (last && now < (copy ? last.until : Math.min(last.until, last.at + ABSENCE_MS[this.source.kind])))
      return last;
    if (this.source.kind === 'origin' && !this.flights.has(place.path)) {
      try {
        // Outside the flight, so that one caller's refusal is not shared with the others.
        await charge?.();
      } catch (error) {
        return { at: now, until: now, error };
      }
    }
    const flight = this.flights.get(place.path) ?? this.start(place, copy);
    return copy ? flight.soon : flight.done;
  }

  private start(place: Place, copy?: StoredImage): Flight {
    const at = performance.now();
    let hasAnswered = false;
    const done = this.ask(place, copy, () => (hasAnswered = true))
      .then(
        // From before the source was asked, so that a slow answer does not add to the stated time.
        ({ seen, freshMs }): Look => ({ seen, at: performance.now(), until: at + this.holdsFor(freshMs) }),
        (error: unknown) => this.afterFailure(error, copy),
      )
      .then((look) => {
        this.looks.set(place.path, look);
        this.flights.delete(place.path);
        return look;
      });
    // Once the source has said that the file is another, the old picture is not served.
    const impatient = sleep(PATIENCE_MS, undefined, { ref: false }).then(() =>
      hasAnswered ? done : { at, until: at },
    );
    const flight = { done, soon: Promise.race([done, impatient]) };
    this.flights.set(place.path, flight);
    return flight;
  }

  private async ask(place: Place, copy: StoredImage | undefined, onAnswer: () => void): Promise<Answer> {
    const { seen } = this.looks.get(place.path) ?? {};
    // The usual case takes no place in the queue. An origin may send the whole file, so it always does.
    if (this.source.list && seen && seen.checksum === copy?.file.checksum) {
      if (await isAsSeen(place, seen)) return { seen };
      onAnswer();
    }
    return this.queue.run('upload', () => askSource(this.library, place, onAnswer));
  }

  private afterFailure(error: unknown, copy?: StoredImage): Look {
    const isBeingWritten = isCropUpError(error, 'source_changed');
    if (copy && !isBeingWritten && !isRefusal(error))
      log.warn('Cannot look for changes in a source, so what is cached is served.', error);
    const at = performance.now();
    return { error, at, until: at + this.holdsFor(isBeingWritten ? 0 : RETRY_MS) };
  }

  private holdsFor(freshMs = Infinity): number {
    return Math.max(SHORTEST_MS, Math.min(freshMs, this.checkMs));
  }
}
